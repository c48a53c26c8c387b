#include "report/write/setup_record.h"

#include "shadow/calls/names.h"

static const char *const coord_names[] = {"S", "T", "R", "Q"};

void tgl_add_origin(struct tgl_record *record, cJSON *object, const struct tgl_origin *origin,
                    tgl_site_writer *add_site)
{
    tgl_add_text(record, object, "call", tgl_calls[origin->call].name);
    if (add_site)
        tgl_add_call_site(record, tgl_add_object(record, object, "site"), add_site, origin->site,
                          origin->call);
    if (origin->trace_call)
        tgl_add_integer(record, object, "trace_call", origin->trace_call - 1);
}

struct related {
    struct tgl_record *record;
    cJSON *array;
    tgl_site_writer *add_site;
};

static void relate(const struct related *related, const char *part, const char *coord,
                   const struct tgl_origin *origin)
{
    if (!origin->serial)
        return;
    cJSON *entry = tgl_add_object(related->record, related->array, NULL);
    tgl_add_text(related->record, entry, "part", part);
    tgl_add_text(related->record, entry, "coord", coord);
    tgl_add_origin(related->record, entry, origin, related->add_site);
}

static void add_origins(const struct related *related, const struct tgl_origins *origins)
{
    for (unsigned coord = 0; coord < 4; coord++) {
        relate(related, "enable", coord_names[coord], &origins->enable[coord]);
        relate(related, "mode", coord_names[coord], &origins->mode[coord]);
        relate(related, "plane", coord_names[coord], &origins->plane[coord]);
    }
    relate(related, "texture_matrix", NULL, &origins->texture_matrix);
    relate(related, "normalize", NULL, &origins->normalize);
    relate(related, "rescale", NULL, &origins->rescale);
}

static void add_generated(struct tgl_record *record, cJSON *object,
                          const struct tgl_description *description)
{
    cJSON *all = tgl_add_array(record, object, "generated");
    for (size_t coord = 0; coord < 4; coord++) {
        GLenum mode = description->choices.modes[coord];
        if (!mode)
            continue;
        cJSON *one = tgl_add_object(record, all, NULL);
        tgl_add_text(record, one, "coord", coord_names[coord]);
        tgl_add_text(record, one, "mode", tgl_enum_name(mode).text);
        if (!tgl_mode_uses_normal(mode))
            tgl_add_floats(record, one, "plane", &description->figures[TGL_PLANES][4 * coord], 4);
        if (mode == GL_EYE_LINEAR)
            tgl_add_floats(record, one, "eye_plane",
                           &description->figures[TGL_EYE_PLANES][4 * coord], 4);
    }
}

static bool is_identity(const float numbers[16])
{
    for (unsigned i = 0; i < 16; i++) {
        if (numbers[i] != tgl_identity.m[i])
            return false;
    }
    return true;
}

void tgl_add_setup(struct tgl_record *record, cJSON *object,
                   const struct tgl_description *description, tgl_site_writer *add_site)
{
    const struct tgl_choices *choices = &description->choices;
    tgl_add_integer(record, object, "unit", choices->unit);
    if (choices->target != TGL_TARGET_COUNT) {
        tgl_add_integer(record, object, "texture", choices->texture);
        tgl_add_text(record, object, "target",
                     tgl_enum_name(tgl_target_enums[choices->target]).text);
    }
    cJSON *size = description->size[0] ? tgl_add_array(record, object, "size") : NULL;
    for (unsigned axis = 0; axis < 3; axis++)
        tgl_add_integer(record, size, NULL, description->size[axis]);
    tgl_add_bool(record, object, "visible", choices->traits & TGL_VISIBLE);
    if (choices->traits & TGL_UNDER_VERTEX_SHADER)
        tgl_add_bool(record, object, "vertex_shader", true);
    add_generated(record, object, description);
    if (!is_identity(description->figures[TGL_TEXTURE_MATRIX]))
        tgl_add_floats(record, object, "texture_matrix", description->figures[TGL_TEXTURE_MATRIX],
                       16);
    if (choices->traits & TGL_USES_NORMALS) {
        tgl_add_bool(record, object, "normalize", choices->traits & TGL_NORMALIZES);
        tgl_add_bool(record, object, "rescale", choices->traits & TGL_RESCALES);
    }
    add_origins(&(struct related){record, tgl_add_array(record, object, "related"), add_site},
                &description->origins);
}
