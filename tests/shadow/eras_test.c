/* What is kept through an era changes nothing. Seeded programs, which like to repeat themselves,
 * are played to a context that keeps it and to an exhaustive one, which works everything out anew.
 */
#include "tests/shadow/fixture.h"

#include "shadow/rules/warnings.h"
#include "shadow/support/hash.h"

#include <string.h>

#define SEEDS 4500
#define SCENES 24
#define VERTICES 12

static uint64_t dice, heard;
static uint64_t rules_heard, repeats[2]; /* without texgen, and with it */
/* Some draws go past the buffer on purpose, which from client memory they must not. */
static float points[VERTICES + 2][3];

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

/* The sign of a NaN is up to the compiler. */
static void hear_numbers(const double *numbers, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        hear(isnan(numbers[i]) ? 0 : tgl_hash_words(0, &numbers[i], sizeof *numbers));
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
    uint64_t hash = finding->rule << 1 | !finding->claim;
    for (const char *rest = finding->message; *rest; rest++)
        hash = strncmp(rest, "-nan", 4) != 0 ? tgl_hash(hash, (uint8_t)*rest) : hash;
    hear(hash);
    for (unsigned i = 0; i < finding->related_count; i++)
        hear(
            tgl_hash((uintptr_t)finding->related[i].origin.site, finding->related[i].origin.draws));
}

static void withdrawn(void *user, uint64_t claim)
{
    (void)user, (void)claim;
    hear(0);
}

static void repeated(void *user, uint64_t vertices)
{
    (void)user;
    repeats[vertices != 0]++;
}

static void hear_coords(void *user, const struct tgl_coords_report *report)
{
    (void)user;
    for (unsigned i = 0; i < report->batch->count; i++) {
        float final[4];
        tgl_rows_get(&report->coords->final, i, 4, final);
        hear_numbers((double[]){report->unit, final[0], final[1], final[2], final[3]}, 5);
    }
}

static void give_plane(GLenum coord, GLenum kind)
{
    float plane[4] = {0, 0, 0, PICK(float, 0, 0, 0, 0, 1, roll(4) ? 2 : 1e7F)};
    for (unsigned terms = roll(3); terms > 0; terms--)
        plane[roll(3)] = PICK(float, 1, 1, 2, -1);
    next_site = 1 + roll(1000);
    if (roll(4))
        GL(TexGenfv, coord, kind, plane);
    else
        GL(TexGendv, coord, kind, (double[]){plane[0], plane[1], plane[2], plane[3]});
}

static void move(void)
{
    next_site = 1 + roll(1000);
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
    for (GLenum coord = 0, count = PICK(GLenum, 2, 2, 2, 3, 4); coord < count; coord++) {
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

static void point_to_vertices(void)
{
    bool in_buffer = roll(4);
    GL(BindBuffer, GL_ARRAY_BUFFER, in_buffer);
    GL(VertexPointer, 3, GL_FLOAT, 0, in_buffer ? NULL : points[roll(2)]);
    GL(BindBuffer, GL_ARRAY_BUFFER, 0);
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
        point_to_vertices();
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

static void place_rigidly(void)
{
    double amount = roll(40) ? PICK(double, 0, 0.5, -3, 40) : PICK(double, 1e7, INFINITY);
    next_site = 1 + roll(1000);
    if (roll(2))
        make_call(NULL, roll(2) ? TGL_CALL_glRotatef : TGL_CALL_glRotated, amount, 0.0,
                  (double)roll(2), 1.0);
    else
        make_call(NULL, roll(2) ? TGL_CALL_glTranslatef : TGL_CALL_glTranslated, 0.3, 0.0, amount);
}

/* Draws with a finding are never repeats, and chance seldom makes a set-up that has none. */
static void set_up_rightly(GLenum mode)
{
    static const GLenum matrices[] = {GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW};
    for (unsigned i = 0; i < TGL_COUNT_OF(matrices); i++) {
        GL(MatrixMode, matrices[i]);
        GL(LoadIdentity);
    }
    GL(TexCoord2f, 0.0, 0.0);
    bind_texture();
    for (GLenum coord = 0; coord < 2; coord++) {
        generate(GL_S + coord, mode);
        give_plane(GL_S + coord, mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE);
        GL(Disable, GL_TEXTURE_GEN_R + coord);
    }
}

/* A turn of the kind of loop that makes repeats, with a slip now and then. */
static void draw_member(unsigned habit)
{
    unsigned planes = habit & 2 ? 1 + (habit >> 8) % 3 : 0;
    GLenum kind = habit & 4 ? GL_EYE_PLANE : GL_OBJECT_PLANE;
    bool pushes = habit & 1 || !roll(30);
    TGL_EACH_BIT (coord, habit & 8 ? planes : 0)
        give_plane(GL_S + coord, kind);
    if (pushes)
        GL(PushMatrix);
    for (unsigned moves = pushes ? roll(3) : !roll(30); moves > 0; moves--)
        place_rigidly();
    TGL_EACH_BIT (coord, habit & 8 || !roll(30) ? 0 : planes)
        give_plane(GL_S + coord, kind);
    if (!roll(30))
        GL(TexCoord4f, 0.0, 0.0, 0.0, (double)roll(2));
    if (!roll(30))
        move();
    next_site = 1;
    GL(DrawArrays, roll(8) ? GL_TRIANGLES : GL_POINTS, roll(20) ? roll(6) : 9 + roll(2),
       roll(30) ? 3 : 0);
    if (pushes)
        GL(PopMatrix);
}

static void hear_state(void)
{
    tgl_catch_up(shadow);
    const struct tgl_stacked_matrix *top = &shadow->matrices.modelview.top;
    hear((uintptr_t)top->shaped_at.site);
    hear_numbers(top->matrix.m, 16);
    for (unsigned plane = 0; plane < 8; plane++)
        hear_numbers(shadow->state.units[0].texgen.plane[plane / 4][plane % 4], 4);
}

/* A hash of all that the context told. Those that tell their coordinates make no repeats. */
static uint64_t play(unsigned seed, bool is_exhaustive)
{
    static const struct tgl_observer observer = {.occurred = occurred,
                                                 .described = described,
                                                 .withdrawn = withdrawn,
                                                 .coords = hear_coords,
                                                 .repeated = repeated};
    dice = heard = seed;
    for (unsigned i = 0; i < 3 * VERTICES; i++)
        points[i / 3][i % 3] = (float)roll(5) - 2;
    points[VERTICES - 1][0] = roll(2) ? NAN : 0;
    next_site = 0;
    shadow = tgl_context_create(&observer, NULL);
    tgl_warnings_attach(shadow);
    shadow->exhaustive = is_exhaustive;
    shadow->wants_coords = seed % 3 == 0;
    GL(EnableClientState, GL_VERTEX_ARRAY);
    GL(BindBuffer, GL_ARRAY_BUFFER, 1);
    GL(BufferData, GL_ARRAY_BUFFER, VERTICES * sizeof *points, points, GL_STATIC_DRAW);
    point_to_vertices();
    GL(NormalPointer, GL_FLOAT, 0, points);
    GL(TexCoordPointer, 2, GL_FLOAT, 0, points);
    bind_texture();
    for (unsigned scene = 0; scene < SCENES; scene++) {
        for (unsigned changes = roll(4); changes > 0; changes--)
            change_state();
        bool is_crowd = seed % 3 && roll(2);
        unsigned habit = roll(1U << 12);
        if (is_crowd && roll(2))
            set_up_rightly(habit & 4 ? GL_EYE_LINEAR : GL_OBJECT_LINEAR);
        for (unsigned draws = 1 + roll(is_crowd ? 12 : 6); draws > 0; draws--)
            (is_crowd ? draw_member : draw)(habit);
        if (!roll(4))
            hear_state();
    }
    hear_state();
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
    assert_true(repeats[0] > SEEDS / 4 && repeats[1] > SEEDS / 4);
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
