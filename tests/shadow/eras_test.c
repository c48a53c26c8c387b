/* What is kept through an era changes nothing. Seeded programs, which like to repeat themselves,
 * are played to a context that keeps it and to an exhaustive one, which works everything out anew.
 */
#include "tests/shadow/fixture.h"

#include "shadow/rules/warnings.h"
#include "shadow/support/hash.h"

#include <string.h>

#define SEEDS 1500
#define SCENES 24
#define VERTICES 12

static uint64_t dice, heard;
static uint64_t rules_heard;
static float points[VERTICES][3];

static unsigned roll(unsigned sides)
{
    dice = tgl_hash(dice, 1);
    return (unsigned)(dice >> 32) % sides;
}

#define PICK(type, ...) ((type[]){__VA_ARGS__})[roll(TGL_COUNT_OF(((type[]){__VA_ARGS__})))]

static void hear(uint64_t what)
{
    heard = tgl_hash(tgl_hash(heard, what), shadow->workspace.piece);
}

static bool occurred(void *user, const struct tgl_finding *finding)
{
    (void)user;
    rules_heard |= UINT64_C(1) << finding->rule;
    return true;
}

static void described(void *user, const struct tgl_finding *finding)
{
    (void)user;
    hear(tgl_hash_text(finding->rule << 1 | !finding->claim, finding->message));
    for (unsigned i = 0; i < finding->related_count; i++)
        hear(finding->related[i].origin.serial);
}

static void withdrawn(void *user, uint64_t claim)
{
    (void)user, (void)claim;
    hear(0);
}

static void hear_coords(void *user, const struct tgl_coords_report *report)
{
    (void)user;
    for (unsigned i = 0; i < report->batch->count; i++) {
        float final[4];
        tgl_rows_get(&report->coords->final, i, 4, final);
        hear(tgl_hash_words(report->unit, final, sizeof final));
    }
}

static void give_plane(GLenum coord, GLenum kind)
{
    float plane[4] = {0, 0, 0, PICK(float, 0, 0, 0, 0, 1, 1e7F)};
    for (unsigned terms = roll(3); terms > 0; terms--)
        plane[roll(3)] = PICK(float, 1, 1, 2, -1);
    GL(TexGenfv, coord, kind, plane);
}

static void move(void)
{
    switch (roll(8)) {
    case 0:
        GL(LoadIdentity);
        break;
    case 1:
        GL(PushMatrix);
        break;
    case 2:
        GL(PopMatrix);
        break;
    case 3:
        GL(Scalef, PICK(double, 0.5, 2, 0), 1.0, 1.0);
        break;
    case 4:
        GL(Rotatef, 40.0, 0.0, (double)roll(2), 1.0);
        break;
    default:
        GL(Translatef, PICK(double, 0.3, 0.3, 0.3, 1e7), 0.0, PICK(double, 0, -3, -100));
    }
}

static void shape_matrix(void)
{
    GL(MatrixMode, PICK(GLenum, GL_TEXTURE, GL_TEXTURE, GL_PROJECTION));
    if (roll(4))
        GL(LoadIdentity);
    if (!roll(3))
        GL(Frustum, -1.0, 1.0, -1.0, 1.0, 1.0, 9.0);
    if (roll(3))
        move();
    if (roll(8))
        GL(MatrixMode, GL_MODELVIEW);
}

static void set_up_generation(void)
{
    GLenum mode = PICK(GLenum, GL_EYE_LINEAR, GL_EYE_LINEAR, GL_OBJECT_LINEAR, GL_OBJECT_LINEAR,
                       GL_SPHERE_MAP, GL_REFLECTION_MAP);
    for (GLenum coord = 0, count = PICK(GLenum, 2, 2, 3, 4); coord < count; coord++) {
        if (roll(8))
            GL(TexGeni, GL_S + coord, GL_TEXTURE_GEN_MODE, mode);
        if (roll(4) && mode <= GL_OBJECT_LINEAR)
            give_plane(GL_S + coord, mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE);
        if (roll(8))
            GL(Enable, GL_TEXTURE_GEN_S + coord);
    }
}

static void bind_texture(void)
{
    GL(BindTexture, GL_TEXTURE_2D, 1 + roll(3));
    GL(TexImage2D, GL_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    GL(TexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
       roll(8) ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
    GL(Enable, GL_TEXTURE_2D);
}

static void change_state(void)
{
    static const GLenum arrays[] = {GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY};
    unsigned choice = roll(16);
    if (choice < 3) {
        set_up_generation();
    } else if (choice < 6) {
        bind_texture();
    } else if (choice < 9) {
        shape_matrix();
    } else if (choice < 11) {
        for (GLenum coord = 0; coord < 4; coord++)
            make_call(NULL, roll(6) ? TGL_CALL_glDisable : TGL_CALL_glEnable,
                      GL_TEXTURE_GEN_S + coord);
    } else if (choice == 11) {
        GL(ActiveTexture, GL_TEXTURE0 + !roll(3));
    } else if (choice == 12) {
        make_call(NULL, roll(2) ? TGL_CALL_glEnableClientState : TGL_CALL_glDisableClientState,
                  arrays[roll(2)]);
    } else if (choice == 13) {
        make_call(NULL, roll(3) ? TGL_CALL_glDisable : TGL_CALL_glEnable, GL_TEXTURE_CUBE_MAP);
    } else if (choice == 14) {
        GL(VertexPointer, 3, GL_FLOAT, 0, points[roll(2)]);
    } else {
        tgl_context_frame_ended(shadow);
    }
}

/* A habit has a bit for each thing that is done before or in a draw. */
static void draw(unsigned habit)
{
    GLenum primitive = roll(8) ? GL_TRIANGLES : GL_POINTS;
    for (unsigned moves = habit & 1 ? roll(3) : 0; moves > 0; moves--)
        move();
    TGL_EACH_BIT (coord, habit & 2 ? habit >> 8 & 15 : 0)
        give_plane(GL_S + coord, habit & 4 ? GL_EYE_PLANE : GL_OBJECT_PLANE);
    if ((habit & 24) == 24)
        GL(TexCoord4f, 0.0, 0.0, (double)roll(2), (double)roll(3));
    if (habit & 32) {
        GL(DrawArrays, primitive, roll(6), roll(16) ? 3 : 0);
        return;
    }
    GL(Begin, primitive);
    for (unsigned i = 0; i < 3; i++) {
        if (habit & 64)
            GL(Normal3f, 0.0, 0.0, PICK(double, 1, 1, 1, 1, 1, 2));
        if (habit & 128)
            GL(TexCoord3f, (double)roll(2), 0.0, (double)!roll(8));
        GL(Vertex3fv, points[roll(VERTICES)]);
    }
    GL(End);
}

/* A hash of all that the context told. */
static uint64_t play(unsigned seed, bool is_exhaustive)
{
    static const struct tgl_observer observer = {.occurred = occurred,
                                                 .described = described,
                                                 .withdrawn = withdrawn,
                                                 .coords = hear_coords};
    dice = heard = seed;
    for (unsigned i = 0; i < 3 * VERTICES; i++)
        points[i / 3][i % 3] = (float)roll(5) - 2;
    shadow = tgl_context_create(&observer, NULL);
    tgl_warnings_attach(shadow);
    shadow->exhaustive = is_exhaustive;
    shadow->wants_coords = true;
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(VertexPointer, 3, GL_FLOAT, 0, points);
    GL(NormalPointer, GL_FLOAT, 0, points);
    GL(TexCoordPointer, 2, GL_FLOAT, 0, points);
    bind_texture();
    for (unsigned scene = 0; scene < SCENES; scene++) {
        for (unsigned changes = roll(4); changes > 0; changes--)
            change_state();
        for (unsigned habit = roll(1U << 12), draws = 1 + roll(6); draws > 0; draws--)
            draw(habit);
    }
    for (unsigned stat = 0; stat < TGL_STAT_COUNT; stat++)
        hear(tgl_stat(shadow, stat));
    tgl_context_destroy(shadow);
    return heard;
}

static void findings_coordinates_and_counts_are_the_same(UNUSED_STATE)
{
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        if (play(seed, false) != play(seed, true))
            fail_msg("seed %u", seed);
    }
    assert_in_range(__builtin_popcountll(rules_heard), 24, TGL_RULE_COUNT);
}

static void a_shared_buffer_is_read_anew_for_each_draw(UNUSED_STATE)
{
    struct tgl_context *drawing = shadow;
    drawing->exhaustive = false;
    generate(GL_S, GL_OBJECT_LINEAR);
    GL(BindBuffer, GL_ARRAY_BUFFER, 1);
    GL(BufferData, GL_ARRAY_BUFFER, sizeof(float[3]), (float[]){1, 0, 0}, GL_STATIC_DRAW);
    GL(VertexPointer, 3, GL_FLOAT, 0, NULL);
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(DrawArrays, GL_POINTS, 0, 1);

    struct tgl_context *filling = shadow = open_sharing(drawing);
    GL(BindBuffer, GL_ARRAY_BUFFER, 1);
    GL(BufferData, GL_ARRAY_BUFFER, sizeof(float[6]), (float[]){0, 0, 0, 2, 0, 0}, GL_STATIC_DRAW);
    shadow = drawing;
    GL(DrawArrays, GL_POINTS, 1, 1);
    tgl_context_destroy(filling);
    assert_int_equal(seen.count, 2);
    assert_vector(seen.final[1], 2, 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(findings_coordinates_and_counts_are_the_same),
        SHADOW_TEST(a_shared_buffer_is_read_anew_for_each_draw)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
