/* Display lists (2.1 section 5.4). */
#ifndef TGL_SHADOW_LIST_H
#define TGL_SHADOW_LIST_H

#include "shadow/geometry/draw.h"
#include "shadow/support/store.h"

struct tgl_command {
    enum tgl_command_kind {
        TGL_COMMAND_CALL,
        TGL_COMMAND_ATTRIBUTE,
        TGL_COMMAND_UNKNOWN_VERTEX,
        TGL_COMMAND_MESH
    } kind;
    unsigned which; /* the attribute, or the tgl_skip of an unknown vertex */
    union {
        float value[4];
        struct tgl_store *store; /* holds a tgl_listed_call or a tgl_mesh */
    };
};

struct tgl_listed_call {
    struct tgl_kept_call call; /* its pointers lead into `data` */
    uint32_t trace_call;
    _Alignas(8) unsigned char data[];
};

/* The vertices of one array draw, or of neighbouring glBegin/glEnd pairs, laid out for fetching. */
struct tgl_mesh {
    struct tgl_kept_call call;
    uint32_t trace_call;
    bool from_arrays, opaque;
    enum tgl_skip why_opaque;
    unsigned stored; /* the attributes in each vertex, in order */
    unsigned per_vertex;
    uint64_t version;
    uint32_t starts_at[TGL_ATTRIBUTE_COUNT];
    float last[TGL_ATTRIBUTE_COUNT][4]; /* the current values that it leaves */
    size_t range_count, count;
    struct tgl_range *ranges;
    float (*vectors)[4];
};

struct tgl_list {
    struct tgl_store *store; /* of commands */
    size_t count;
    /* The attributes whose r or q it gives, and the last call that does so for each unit. */
    unsigned gives_r_or_q;
    struct tgl_origin coords_given_at[TGL_MAX_UNITS];
};

/* Packs runs of plain glBegin/glEnd pairs into meshes while the open list is compiled. */
struct tgl_packer {
    size_t tail; /* where the commands begin that may yet become part of a mesh */
    bool inside; /* a pair */
    /* The command before the tail is a mesh that can still grow. It may hold the start of a pair.
     */
    bool has_mesh, has_half_pair;
    unsigned given;           /* the attributes that it has been given */
    struct tgl_range *ranges; /* its own, until it is closed */
    unsigned range_capacity;
};

struct tgl_lists {
    GLenum mode; /* of the list being compiled, or 0 */
    GLuint name;
    struct tgl_list open;
    struct tgl_packer packer;
    unsigned nesting;
    uint32_t work; /* commands executed for the program's current call */
};

static inline struct tgl_command *tgl_list_commands(const struct tgl_list *list)
{
    return list->store ? (struct tgl_command *)list->store->bytes : NULL;
}

static inline const struct tgl_listed_call *tgl_command_call(const struct tgl_command *command)
{
    return (const struct tgl_listed_call *)command->store->bytes;
}

void tgl_command_release(struct tgl_command *command);
void tgl_list_clear(struct tgl_list *list);
void tgl_list_free(void *list);

/* Adds a command to the list being compiled, as it is. False if the context lost track instead. */
bool tgl_list_append(struct tgl_context *context, struct tgl_command command);
/* These add to it through the packer. */
void tgl_record(struct tgl_context *context, struct tgl_command command);
void tgl_record_call(struct tgl_context *context, const struct tgl_call *call);
/* The same, for a call that reads `size` bytes through its `pointer` role. */
void tgl_record_call_with(struct tgl_context *context, const struct tgl_call *call, uint64_t size);
void tgl_record_attribute(struct tgl_context *context, unsigned attribute, const float value[4]);
void tgl_record_unknown_vertex(struct tgl_context *context, enum tgl_skip why);
void tgl_record_arrays(struct tgl_context *context, const struct tgl_draw *draw);

/* The bytes of one name in a glCallLists array; 0 for a bad type. */
size_t tgl_list_name_size(GLenum type);

/* Ends the run of pairs that is being packed, if there is one. */
void tgl_end_run(struct tgl_context *context);

/* A store that holds a tgl_mesh with this much room. NULL, with the reason, on failure. */
struct tgl_store *tgl_mesh_create(unsigned stored, size_t range_count, size_t count,
                                  enum tgl_skip *why);
void tgl_mesh_draw(struct tgl_context *context, const struct tgl_mesh *mesh);

#endif
