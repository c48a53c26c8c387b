/* Every way of giving vertices. One scene reads the position, the normal and the supplied
 * coordinate: S is a sphere map, T is supplied, and R and Q are linear. */
#include "conform/cases/cases.h"

#define SLOTS 6
#define MOST_VERTICES (3 * SLOTS)
#define COUNT (SLOTS * tgl_mesh_corners())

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
    tgl_trial.mesh.divides = self->coord == TGL_TEXCOORD;
    if (tgl_tested.is_es) {
        tgl_set_scene(&CASE(.unit = self->unit, .mode = GL_REFLECTION_MAP));
        return;
    }
    tgl_set_scene(&CASE(.unit = self->unit, .mode = GL_OBJECT_LINEAR));
    tgl_set_mode(0, GL_SPHERE_MAP);
    tgl_set_mode(3, GL_EYE_LINEAR);
    DO(glDisable, GL_TEXTURE_GEN_T);
    if (self->coord == TGL_TEXCOORD) {
        DO(glDisable, GL_TEXTURE_GEN_R);
        DO(glDisable, GL_TEXTURE_GEN_Q);
    }
}

static void gather(unsigned attribute, unsigned index, GLenum type, unsigned size, double *values)
{
    struct tgl_vertex vertex = tgl_mesh_vertex(index);
    tgl_widen(attribute == TGL_POSITION ? vertex.position
              : attribute == TGL_NORMAL ? vertex.normal
                                        : vertex.supplied,
              size, values);
    for (unsigned i = 0; type == GL_FIXED && i < size; i++)
        values[i] = round(values[i] * TGL_FIXED_ONE);
    if (attribute != TGL_NORMAL || type > GL_INT)
        return;
    for (unsigned i = 0; i < size; i++)
        values[i] = round(values[i] * types[(type - GL_BYTE) / 2].one);
    tgl_trial.mesh.normal_slack = tgl_conversion_slack(type);
}

/* `coord` is the attribute that `call` gives. */
static void immediate(const struct tgl_case *self)
{
    const struct tgl_call_info *info = &tgl_calls[self->call];
    set_scene(self);
    tgl_give_attributes(COUNT);
    tgl_watch();
    DO(glBegin, tgl_mesh_primitive());
    for (unsigned index = 0; index < COUNT; index++) {
        double values[4];
        if (self->coord != TGL_TEXCOORD || self->cause == TGL_CAUSE_SIZES)
            tgl_give_attributes(index);
        gather(self->coord, index, info->type, info->size, values);
        tgl_send(self->call, TGL_NUMBERS(self->unit ? GL_TEXTURE0 + self->unit : 0), values,
                 info->size);
        gather(TGL_POSITION, index, GL_FLOAT, 3, values);
        if (self->coord != TGL_POSITION)
            tgl_send(TGL_CALL_glVertex3f, NULL, values, 3);
    }
    DO0(glEnd);
    tgl_check_draws();
}

static void point_at(unsigned attribute, GLenum type, unsigned size, bool in_buffer)
{
    double values[MOST_VERTICES * 4];
    for (unsigned index = 0; index < COUNT; index++)
        gather(attribute, index, type, size, values + (size_t)index * size);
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

static void look_at_arrays(void)
{
    tgl_watch();
    DO(glDrawArrays, tgl_mesh_primitive(), 0, COUNT);
    tgl_check_draws();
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
    look_at_arrays();
}

#define INDEXED_SLOTS 4

/* Gives the number of indices. */
static unsigned make_indices(double indices[3 * INDEXED_SLOTS])
{
    static const unsigned order[INDEXED_SLOTS] = {4, 0, 3, 1};
    unsigned corners = tgl_mesh_corners();
    for (unsigned i = 0; i < INDEXED_SLOTS * corners; i++) {
        unsigned index = order[i / corners] * corners + i % corners;
        indices[i] = index;
    }
    return INDEXED_SLOTS * corners;
}

static void draw_by(enum tgl_call_id call, GLenum type, bool in_buffer)
{
    double order[3 * INDEXED_SLOTS], corners = tgl_mesh_corners();
    unsigned count = make_indices(order);
    GLenum primitive = tgl_mesh_primitive();
    const struct tgl_data *indices = in_buffer ? NULL : DATA(type, count, order);
    if (call == TGL_CALL_glArrayElement) {
        DO(glBegin, primitive);
        for (unsigned i = 0; i < count; i++)
            DO(glArrayElement, order[i]);
        DO0(glEnd);
    } else if (call == TGL_CALL_glMultiDrawArrays) {
        const struct tgl_data ranges[] = {
            {GL_INT, 2, TGL_NUMBERS(4 * corners, 0), false},
            {GL_INT, 2, TGL_NUMBERS(2 * corners, 3 * corners), false}};
        DO_WITH(ranges, glMultiDrawArrays, primitive, 2);
    } else if (call == TGL_CALL_glDrawRangeElements) {
        DO_WITH(indices, glDrawRangeElements, primitive, 0, 5 * corners - 1, count, type, 0);
    } else if (tgl_calls[call].place[TGL_ROLE_FIRST]) {
        tgl_do(call, TGL_NUMBERS(primitive, corners, count, 2), NULL);
    } else {
        /* The last number is a base vertex or an instance count, after the offset if there is one.
         */
        tgl_do(call, TGL_NUMBERS(primitive, count, type, in_buffer ? 0 : corners, corners),
               indices);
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
    if (self->variant == BUFFER) {
        double order[3 * INDEXED_SLOTS];
        unsigned count = make_indices(order);
        DO(glBindBuffer, GL_ELEMENT_ARRAY_BUFFER, 4);
        DO_WITH(DATA(self->pname, count, order), glBufferData, GL_ELEMENT_ARRAY_BUFFER,
                (double)(count * tgl_type_size(self->pname)), GL_STATIC_DRAW);
    } else if (self->variant == LIST) {
        DO(glNewList, 1, GL_COMPILE);
        draw_by(self->call, self->pname, false);
        DO0(glEndList);
        DO(glDisableClientState, GL_NORMAL_ARRAY);
    }
    tgl_watch();
    if (self->variant == LIST)
        DO(glCallList, 1);
    else
        draw_by(self->call, self->pname, self->variant == BUFFER);
    tgl_check_draws();
}

/* `call`, if there is one, gives the value in fixed point. */
static void current_value(const struct tgl_case *self)
{
    set_arrays(self, false);
    DO(glDisableClientState, attributes[self->coord].array);
    if (self->call) {
        double values[4];
        gather(self->coord, 7 * tgl_mesh_corners(), GL_FIXED, attributes[self->coord].largest,
               values);
        tgl_send(self->call, TGL_NUMBERS(GL_TEXTURE0), values, attributes[self->coord].largest);
    } else {
        tgl_give_attributes(7 * tgl_mesh_corners());
    }
    look_at_arrays();
}

static void interleaved(const struct tgl_case *self)
{
    double values[MOST_VERTICES][8];
    for (unsigned index = 0; index < COUNT; index++) {
        gather(TGL_TEXCOORD, index, GL_FLOAT, 2, values[index]);
        gather(TGL_NORMAL, index, GL_FLOAT, 3, values[index] + 2);
        gather(TGL_POSITION, index, GL_FLOAT, 3, values[index] + 5);
    }
    set_scene(self);
    DO_WITH(DATA(GL_FLOAT, COUNT * 8, *values), glInterleavedArrays, GL_T2F_N3F_V3F, 0);
    look_at_arrays();
}

static void generic_array(const struct tgl_case *self)
{
    set_arrays(self, true);
    DO(glDisableClientState, GL_VERTEX_ARRAY);
    DO(glBindBuffer, GL_ARRAY_BUFFER, 1 + TGL_POSITION);
    DO(glVertexAttribPointer, 0, 3, GL_FLOAT, GL_FALSE, sizeof(GLfloat[4]), 0);
    DO(glEnableVertexAttribArray, 0);
    look_at_arrays();
}

static void array_object(const struct tgl_case *self)
{
    const GLuint *name = DO_WITH(DATA(GL_UNSIGNED_INT, 1, TGL_NUMBERS(0)), glGenVertexArrays, 1);
    DO(glBindVertexArray, *name);
    set_arrays(self, true);
    DO(glBindVertexArray, 0);
    DO(glBindVertexArray, *name);
    look_at_arrays();
}

/* For points: drawn as their corners, polygons give back what their vertices had. */
static void show_corners(void)
{
    if (tgl_mesh_corners() == 1)
        RAW(glPolygonMode, GL_FRONT_AND_BACK, GL_POINT);
}

/* A triangle with its last corner twice is the same, however a driver splits it. */
static void draw_triangles_as_quads(void)
{
    tgl_expect_mesh(0, SLOTS);
    DO(glBegin, GL_QUADS);
    for (unsigned i = 0; i < 4 * SLOTS; i++)
        tgl_give_vertex(i / 4 * 3 + (i % 4 == 3 ? 2 : i % 4));
    DO0(glEnd);
}

static void polygons(const struct tgl_case *self)
{
    set_scene(self);
    show_corners();
    tgl_watch();
    if (self->pname == GL_QUADS && self->reader == TGL_TEXELS)
        draw_triangles_as_quads();
    else
        tgl_draw_as(self->pname, 0, TGL_SLOTS);
    tgl_check_draws();
}

/* As points, two corners share each pixel, so the plane leaves y out. Filled, the rectangle covers
 * the triangle of one slot, whose plane it shares. */
static void rectangle(const struct tgl_case *self)
{
    bool is_filled = self->reader == TGL_TEXELS;
    tgl_trial.mesh.is_flat = true;
    tgl_set(TGL_CALL_glTexGenfv, 0, GL_S, GL_OBJECT_PLANE,
            is_filled ? TGL_NUMBERS(0.7, -0.4, 3, 5.2) : TGL_NUMBERS(2, 0, 3, 5));
    tgl_set_mode(0, GL_OBJECT_LINEAR);
    DO(glEnable, GL_TEXTURE_GEN_S);
    tgl_give_attributes(is_filled ? 3 * 4 : 0);
    show_corners();
    tgl_watch();
    if (is_filled) {
        tgl_expect_mesh(4, 1);
        DO(glRectf, -4, 0, -2, 2);
    } else {
        DO(glRectf, -5, -4, 7, 6);
    }
    tgl_check_draws();
}

/* A curve of order 1 is its one control point. One of order 3 starts and ends at a control point,
 * and the middle one can take it through any third. */
static void evaluator(const struct tgl_case *self)
{
    static const GLenum maps[] = {GL_MAP1_VERTEX_4, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_4};
    unsigned order = tgl_mesh_corners();
    set_scene(self);
    for (unsigned attribute = 0; attribute < TGL_COUNT_OF(maps); attribute++) {
        double at[3][4] = {{0}};
        for (unsigned corner = 0; corner < order; corner++)
            gather(attribute, 2 * order + corner, GL_FLOAT, attributes[attribute].largest,
                   at[corner]);
        for (unsigned i = 0; i < 4; i++)
            at[1][i] = 2 * at[1][i] - (at[0][i] + at[2][i]) / 2;
        DO_WITH(DATA(GL_DOUBLE, 4 * order, (const double *)at), glMap1d, maps[attribute], 0, 1, 4,
                order);
        DO(glEnable, maps[attribute]);
    }
    tgl_watch();
    DO(glBegin, tgl_mesh_primitive());
    for (unsigned corner = 0; corner < order; corner++)
        DO(glEvalCoord1f, order == 1 ? 0.5 : corner / 2.0);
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

static void add_draws(bool for_es)
{
    static const char *const storages[] = {"client", "buffer", "list"};
    static const struct {
        enum tgl_call_id call;
        GLenum type;
        const char *detail;
        unsigned needs;
    } draws[] = {
        {TGL_CALL_glDrawArrays, GL_UNSIGNED_INT, "", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_BYTE, "-byte", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_SHORT, "-short", 0},
        /* ES has only those above. */
        {TGL_CALL_glArrayElement, GL_UNSIGNED_INT, "", 0},
        {TGL_CALL_glDrawElements, GL_UNSIGNED_INT, "-int", 0},
        {TGL_CALL_glDrawRangeElements, GL_UNSIGNED_SHORT, "", TGL_NEEDS_1_2},
        {TGL_CALL_glMultiDrawArrays, GL_UNSIGNED_INT, "", TGL_NEEDS_1_4},
        {TGL_CALL_glDrawElementsBaseVertex, GL_UNSIGNED_SHORT, "", TGL_NEEDS_3_2},
        {TGL_CALL_glDrawArraysInstanced, GL_UNSIGNED_INT, "", TGL_NEEDS_3_2},
        {TGL_CALL_glDrawElementsInstanced, GL_UNSIGNED_SHORT, "", TGL_NEEDS_3_2},
    };
    for (unsigned i = 0; i < (for_es ? 3 : TGL_COUNT_OF(draws)); i++) {
        /* Instanced draws cannot be compiled. */
        unsigned last =
            for_es || tgl_calls[draws[i].call].place[TGL_ROLE_INSTANCES] ? BUFFER : LIST;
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
    add_draws(false);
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

/* With S, T and R generated, only the q of a supplied coordinate shows. */
void tgl_add_es_source_cases(void)
{
    static const struct type es_types[] = {{"byte", .value = GL_BYTE},
                                           {"short", .value = GL_SHORT},
                                           {"fixed", .value = GL_FIXED},
                                           {"float", .value = GL_FLOAT}};
    for (unsigned which = 0; which < TGL_COUNT_OF(attributes); which++) {
        const struct attribute *attribute = &attributes[which];
        for (const struct type *type = es_types; type < es_types + TGL_COUNT_OF(es_types); type++) {
            for (unsigned size = which == TGL_POSITION ? 2 : attribute->largest;
                 size <= attribute->largest; size++)
                tgl_add_drawn(SOURCE_CASE(.run = array_format, .coord = which, .pname = type->value,
                                          .variant = size),
                              "source.array.%s.%u-%s", attribute->name, size, type->name);
        }
        if (which == TGL_POSITION)
            continue;
        struct tgl_case added = SOURCE_CASE(.run = current_value, .coord = which);
        tgl_add_drawn(added, "source.array.%s.current", attribute->name);
        added.call = which == TGL_NORMAL ? TGL_CALL_glNormal3x : TGL_CALL_glMultiTexCoord4x;
        tgl_add_drawn(added, "source.current.%s", tgl_calls[added.call].name);
    }
    add_draws(true);
}
