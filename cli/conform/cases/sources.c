/* Every way of giving vertices. One scene reads the position, the normal and the supplied
 * coordinate: S is a sphere map, T is supplied, and R and Q are linear. */
#include "cli/conform/cases/cases.h"

#define COUNT 6

static const struct type {
    const char *name;
    char letter;
    GLenum value;
    double one; /* in a normal */
} types[] = {{"byte", 'b', GL_BYTE, 127},
             {"short", 's', GL_SHORT, 32767},
             {"int", 'i', GL_INT, 2147483647},
             {"float", 'f', GL_FLOAT, 1},
             {"double", 'd', GL_DOUBLE, 1}};

static const struct attribute {
    const char *name, *call;
    unsigned smallest, largest;
    GLenum array;
} attributes[] = {[TGL_POSITION] = {"vertex", "Vertex", 2, 4, GL_VERTEX_ARRAY},
                  [TGL_NORMAL] = {"normal", "Normal", 3, 3, GL_NORMAL_ARRAY},
                  [TGL_TEXCOORD] = {"texcoord", "TexCoord", 1, 4, GL_TEXTURE_COORD_ARRAY}};

static void set_scene(const struct tgl_case *self)
{
    tgl_set_scene(&CASE(.unit = self->unit, .mode = GL_OBJECT_LINEAR));
    tgl_set_mode(0, GL_SPHERE_MAP);
    tgl_set_mode(3, GL_EYE_LINEAR);
    DO(glDisable, GL_TEXTURE_GEN_T);
    if (self->coord == TGL_TEXCOORD) {
        DO(glDisable, GL_TEXTURE_GEN_R);
        DO(glDisable, GL_TEXTURE_GEN_Q);
    }
    tgl_watch();
}

static void gather(unsigned attribute, unsigned slot, GLenum type, unsigned size, double *values)
{
    struct tgl_vertex vertex = tgl_mesh_vertex(slot, tgl_trial.unit);
    tgl_widen(attribute == TGL_POSITION ? vertex.position
              : attribute == TGL_NORMAL ? vertex.normal
                                        : vertex.supplied,
              size, values);
    if (attribute != TGL_NORMAL || type > GL_INT)
        return;
    for (unsigned i = 0; i < size; i++)
        values[i] = round(values[i] * types[(type - GL_BYTE) / 2].one);
    tgl_trial.normal_slack = tgl_conversion_slack(type);
}

/* `coord` is the attribute that `call` gives. */
static void immediate(const struct tgl_case *self)
{
    const struct tgl_call_info *info = &tgl_calls[self->call];
    set_scene(self);
    tgl_give_attributes(COUNT);
    DO(glBegin, GL_POINTS);
    for (unsigned slot = 0; slot < COUNT; slot++) {
        double values[4];
        if (self->coord != TGL_TEXCOORD || self->cause == TGL_CAUSE_SIZES)
            tgl_give_attributes(slot);
        gather(self->coord, slot, info->type, info->size, values);
        tgl_send(self->call, TGL_NUMBERS(self->unit ? GL_TEXTURE0 + self->unit : 0), values,
                 info->size);
        gather(TGL_POSITION, slot, GL_FLOAT, 3, values);
        if (self->coord != TGL_POSITION)
            tgl_send(TGL_CALL_glVertex3f, NULL, values, 3);
    }
    DO0(glEnd);
    tgl_check_draws();
}

static void point_at(unsigned attribute, GLenum type, unsigned size, bool in_buffer)
{
    double values[COUNT * 4];
    for (size_t slot = 0; slot < COUNT; slot++)
        gather(attribute, (unsigned)slot, type, size, values + slot * size);
    const struct tgl_data *data = DATA(type, COUNT * size, values);
    if (in_buffer) {
        DO(glBindBuffer, GL_ARRAY_BUFFER, 1 + attribute);
        DO_WITH(data, glBufferData, GL_ARRAY_BUFFER, (double)(tgl_type_size(type) * data->count),
                GL_STATIC_DRAW);
    }
    tgl_do(tgl_call_named("gl%sPointer", attributes[attribute].call),
           TGL_NUMBERS(size, type, 0, 0) + (attribute == TGL_NORMAL), in_buffer ? NULL : data);
    DO(glEnableClientState, attributes[attribute].array);
}

static void set_arrays(const struct tgl_case *self, bool in_buffers)
{
    set_scene(self);
    if (self->unit)
        DO(glClientActiveTexture, GL_TEXTURE0 + self->unit);
    for (unsigned attribute = 0; attribute < TGL_COUNT_OF(attributes); attribute++)
        point_at(attribute, GL_FLOAT, attributes[attribute].largest, in_buffers);
}

/* `coord` is the attribute, `pname` its type and `variant` its size. */
static void array_format(const struct tgl_case *self)
{
    set_arrays(self, false);
    point_at(self->coord, self->pname, self->variant, false);
    DO(glDrawArrays, GL_POINTS, 0, COUNT);
    tgl_check_draws();
}

static void draw_by(enum tgl_call_id call, GLenum type, bool in_buffer)
{
    static const double order[] = {4, 0, 3, 1};
    const struct tgl_data *indices = DATA(type, 4, order);
    if (in_buffer) {
        DO(glBindBuffer, GL_ELEMENT_ARRAY_BUFFER, 4);
        DO_WITH(indices, glBufferData, GL_ELEMENT_ARRAY_BUFFER, (double)(4 * tgl_type_size(type)),
                GL_STATIC_DRAW);
        indices = NULL;
    }
    if (call == TGL_CALL_glArrayElement) {
        DO(glBegin, GL_POINTS);
        for (unsigned i = 0; i < 4; i++)
            DO(glArrayElement, order[i]);
        DO0(glEnd);
    } else if (call == TGL_CALL_glMultiDrawArrays) {
        const struct tgl_data ranges[] = {{GL_INT, 2, TGL_NUMBERS(4, 0), false},
                                          {GL_INT, 2, TGL_NUMBERS(2, 3), false}};
        DO_WITH(ranges, glMultiDrawArrays, GL_POINTS, 2);
    } else if (call == TGL_CALL_glDrawRangeElements) {
        DO_WITH(indices, glDrawRangeElements, GL_POINTS, 0, 4, 4, type, 0);
    } else if (tgl_calls[call].place[TGL_ROLE_FIRST]) {
        tgl_do(call, TGL_NUMBERS(GL_POINTS, 1, 4, 2), NULL);
    } else {
        /* The last number is a base vertex or an instance count, after the offset if there is one.
         */
        tgl_do(call, TGL_NUMBERS(GL_POINTS, 4, type, !in_buffer, 1), indices);
    }
}

enum storage {
    CLIENT,
    BUFFER,
    LIST
};

/* `variant` is the storage, and `pname` the type of the indices. */
static void array_draw(const struct tgl_case *self)
{
    set_arrays(self, self->variant == BUFFER);
    if (self->variant == LIST)
        DO(glNewList, 1, GL_COMPILE);
    draw_by(self->call, self->pname, self->variant == BUFFER);
    if (self->variant == LIST) {
        DO0(glEndList);
        DO(glDisableClientState, GL_NORMAL_ARRAY);
        DO(glCallList, 1);
    }
    tgl_check_draws();
}

static void current_value(const struct tgl_case *self)
{
    set_arrays(self, false);
    DO(glDisableClientState, attributes[self->coord].array);
    tgl_give_attributes(7);
    DO(glDrawArrays, GL_POINTS, 0, COUNT);
    tgl_check_draws();
}

static void interleaved(const struct tgl_case *self)
{
    double values[COUNT * 8];
    for (size_t slot = 0; slot < COUNT; slot++) {
        gather(TGL_TEXCOORD, (unsigned)slot, GL_FLOAT, 2, values + slot * 8);
        gather(TGL_NORMAL, (unsigned)slot, GL_FLOAT, 3, values + slot * 8 + 2);
        gather(TGL_POSITION, (unsigned)slot, GL_FLOAT, 3, values + slot * 8 + 5);
    }
    set_scene(self);
    DO_WITH(DATA(GL_FLOAT, COUNT * 8, values), glInterleavedArrays, GL_T2F_N3F_V3F, 0);
    DO(glDrawArrays, GL_POINTS, 0, COUNT);
    tgl_check_draws();
}

static void generic_array(const struct tgl_case *self)
{
    set_arrays(self, true);
    DO(glDisableClientState, GL_VERTEX_ARRAY);
    DO(glBindBuffer, GL_ARRAY_BUFFER, 1 + TGL_POSITION);
    DO(glVertexAttribPointer, 0, 3, GL_FLOAT, GL_FALSE, sizeof(GLfloat[4]), 0);
    DO(glEnableVertexAttribArray, 0);
    DO(glDrawArrays, GL_POINTS, 0, COUNT);
    tgl_check_draws();
}

static void array_object(const struct tgl_case *self)
{
    const GLuint *name = DO_WITH(DATA(GL_UNSIGNED_INT, 1, TGL_NUMBERS(0)), glGenVertexArrays, 1);
    DO(glBindVertexArray, *name);
    set_arrays(self, true);
    DO(glBindVertexArray, 0);
    DO(glBindVertexArray, *name);
    DO(glDrawArrays, GL_POINTS, 0, COUNT);
    tgl_check_draws();
}

/* Drawn as their corners, polygons give back what their vertices had. */
static void polygons(const struct tgl_case *self)
{
    set_scene(self);
    RAW(glPolygonMode, GL_FRONT_AND_BACK, GL_POINT);
    tgl_draw_as(self->pname, 0, TGL_SLOTS);
    tgl_check_draws();
}

/* Two corners share each pixel, so the plane leaves y out. */
static void rectangle(const struct tgl_case *self)
{
    (void)self;
    tgl_set(TGL_CALL_glTexGenfv, 0, GL_S, GL_OBJECT_PLANE, TGL_NUMBERS(2, 0, 3, 5));
    tgl_set_mode(0, GL_OBJECT_LINEAR);
    DO(glEnable, GL_TEXTURE_GEN_S);
    tgl_give_attributes(0);
    RAW(glPolygonMode, GL_FRONT_AND_BACK, GL_POINT);
    tgl_watch();
    DO(glRectf, -5, -4, 7, 6);
    tgl_check_draws();
}

/* A curve of order 1 is its one control point. */
static void evaluator(const struct tgl_case *self)
{
    static const GLenum maps[] = {GL_MAP1_VERTEX_4, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_4};
    set_scene(self);
    for (unsigned attribute = 0; attribute < TGL_COUNT_OF(maps); attribute++) {
        double at[4] = {0};
        gather(attribute, 2, GL_FLOAT, attributes[attribute].largest, at);
        tgl_write("glMap1d(%s, 0, 1, 4, 1, (GLdouble[]){%g, %g, %g, %g});",
                  tgl_enum_name(maps[attribute]).text, at[0], at[1], at[2], at[3]);
        TGL_GL(glMap1d)(maps[attribute], 0, 1, 4, 1, at);
        DO(glEnable, maps[attribute]);
    }
    DO(glBegin, GL_POINTS);
    DO(glEvalCoord1f, 0.5);
    DO0(glEnd);
    tgl_expect_mesh(2, 1);
    tgl_check_draws();
}

#define SOURCE_CASE(...) CASE(.cause = TGL_CAUSE_SOURCE, __VA_ARGS__)

static void add_formats(unsigned which, const struct type *type)
{
    const struct attribute *attribute = &attributes[which];
    for (unsigned size = attribute->smallest; size <= attribute->largest; size++) {
        /* The scalar and vector spellings take turns. */
        enum tgl_call_id call = tgl_call_named("gl%s%u%c%s", attribute->call, size, type->letter,
                                               (size + type->value / 2) % 2 ? "v" : "");
        tgl_add_drawn(SOURCE_CASE(.run = immediate, .coord = which, .call = call),
                      "source.immediate.%s", tgl_calls[call].name);
        tgl_add_drawn(SOURCE_CASE(.run = array_format,
                                  .only_rendered = size != 3 || type->value != GL_SHORT,
                                  .coord = which, .pname = type->value, .variant = size),
                      "source.array.%s.%u-%s", attribute->name, size, type->name);
    }
}

static void add_draws(void)
{
    static const char *const storages[] = {"client", "buffer", "list"};
    static const struct {
        enum tgl_call_id call;
        GLenum type;
        const char *detail;
        unsigned needs;
    } draws[] = {
        {TGL_CALL_glDrawArrays, GL_UNSIGNED_INT, "", 0},
        {TGL_CALL_glArrayElement, GL_UNSIGNED_INT, "", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_BYTE, "-byte", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_SHORT, "-short", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_INT, "-int", 0},
        {TGL_CALL_glDrawRangeElements, GL_UNSIGNED_SHORT, "", TGL_NEEDS_1_2},
        {TGL_CALL_glMultiDrawArrays, GL_UNSIGNED_INT, "", TGL_NEEDS_1_4},
        {TGL_CALL_glDrawElementsBaseVertex, GL_UNSIGNED_SHORT, "", TGL_NEEDS_3_2},
        {TGL_CALL_glDrawArraysInstanced, GL_UNSIGNED_INT, "", TGL_NEEDS_3_2},
        {TGL_CALL_glDrawElementsInstanced, GL_UNSIGNED_SHORT, "", TGL_NEEDS_3_2},
    };
    for (unsigned i = 0; i < TGL_COUNT_OF(draws); i++) {
        /* Instanced draws cannot be compiled. */
        unsigned last = tgl_calls[draws[i].call].place[TGL_ROLE_INSTANCES] ? BUFFER : LIST;
        for (unsigned storage = CLIENT; storage <= last; storage++)
            tgl_add_drawn(
                SOURCE_CASE(.run = array_draw, .call = draws[i].call, .pname = draws[i].type,
                            .variant = storage,
                            .needs = draws[i].needs | (storage == BUFFER ? TGL_NEEDS_1_5 : 0U)),
                "source.%s.%s%s", storages[storage], tgl_calls[draws[i].call].name,
                draws[i].detail);
    }
}

void tgl_add_source_cases(void)
{
    for (unsigned attribute = 0; attribute < TGL_COUNT_OF(attributes); attribute++) {
        for (unsigned type = attribute != TGL_NORMAL; type < TGL_COUNT_OF(types); type++)
            add_formats(attribute, &types[type]);
        if (attribute != TGL_POSITION)
            tgl_add_drawn(SOURCE_CASE(.run = current_value, .coord = attribute),
                          "source.array.%s.current", attributes[attribute].name);
    }
    add_draws();
    tgl_add_drawn(CASE(.run = immediate, .cause = TGL_CAUSE_SIZES, .coord = TGL_TEXCOORD,
                       .call = TGL_CALL_glTexCoord2f),
                  "source.immediate.alternating-sizes");
    tgl_add_drawn(SOURCE_CASE(.run = immediate, .coord = TGL_TEXCOORD,
                              .call = TGL_CALL_glMultiTexCoord3dv, .unit = 1),
                  "source.immediate.glMultiTexCoord3dv");
    tgl_add_drawn(
        SOURCE_CASE(.run = immediate, .call = TGL_CALL_glVertexAttrib3f, .needs = TGL_NEEDS_2_0),
        "source.immediate.glVertexAttrib3f");
    tgl_add_drawn(SOURCE_CASE(.run = array_draw, .call = TGL_CALL_glDrawArrays, .unit = 1),
                  "source.array.unit1");
    tgl_add_drawn(SOURCE_CASE(.run = interleaved), "source.array.interleaved");
    tgl_add_drawn(SOURCE_CASE(.run = generic_array, .needs = TGL_NEEDS_2_0),
                  "source.array.generic");
    tgl_add_drawn(SOURCE_CASE(.run = array_object, .needs = TGL_NEEDS_3_0), "source.array.object");
    tgl_add_drawn(SOURCE_CASE(.run = polygons, .pname = GL_TRIANGLES), "source.triangles");
    tgl_add_drawn(SOURCE_CASE(.run = polygons, .pname = GL_QUADS), "source.quads");
    tgl_add_drawn(SOURCE_CASE(.run = rectangle), "source.rectangle");
    tgl_add_drawn(SOURCE_CASE(.run = evaluator), "source.evaluator");
}
