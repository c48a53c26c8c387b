/* The suite's cases, and the steps that they share. An id never changes once it is released. */
#ifndef TGL_CONFORM_CASES_H
#define TGL_CONFORM_CASES_H

#include "conform/trial/trial.h"

struct tgl_case {
    char id[96];
    void (*run)(const struct tgl_case *self);
    enum tgl_cause_id cause;
    uint64_t proves; /* see blame.h */
    enum tgl_reader_id reader;
    unsigned needs; /* tgl_feature */
    bool is_shader; /* it readies the reader itself */
    bool wants_new_context, only_reads;
    /* No twin through feedback, for which llvmpipe compiles code anew for each state and format. */
    bool only_rendered;
    bool only_texels; /* it is about what happens after the coordinates are generated */
    /* The rest means what `run` makes of it. */
    unsigned unit, coord, variant;
    GLenum mode, pname;
    enum tgl_call_id call;
};

struct tgl_cases {
    struct tgl_case *each;
    size_t count;
};

/* In an order in which a case comes after those that it rests on. The caller frees `each`. */
struct tgl_cases tgl_all_cases(bool for_es);

/* The needs of the mode, the reader and the call are added, and the reader's name ends the id. */
void tgl_add(struct tgl_case added, const char *format, ...) TGL_PRINTF(2);
/* Once for each reader that can see the unit. */
void tgl_add_drawn(struct tgl_case added, const char *format, ...) TGL_PRINTF(2);
/* Likewise, for each of these modes too. `only_rendered` then holds for the modes of OpenGL 1.3. */
void tgl_add_in_modes(struct tgl_case added, unsigned modes, const char *format, ...) TGL_PRINTF(3);
#define CASE(...) ((struct tgl_case){__VA_ARGS__})

void tgl_add_item_cases(void);
void tgl_add_query_cases(void);
void tgl_add_initial_cases(void);
void tgl_add_eye_plane_queries(void);
void tgl_add_state_cases(void);
void tgl_add_error_cases(void);
void tgl_add_supplied_cases(void);
void tgl_add_mode_cases(void);
void tgl_add_sampling_cases(unsigned modes);
void tgl_add_normal_cases(unsigned modes);
void tgl_add_matrix_cases(unsigned modes);
void tgl_add_transform_cases(void);
void tgl_add_attrib_cases(void);
void tgl_add_list_cases(void);
void tgl_add_source_cases(void);
void tgl_add_es_source_cases(void);
void tgl_add_change_cases(unsigned modes);
void tgl_add_raster_cases(void);
void tgl_add_shader_cases(void);
void tgl_add_es_cases(void);

/* The raster position with no texgen: if it fails, that reader is set aside. */
extern const struct tgl_case tgl_raster_calibration;
/* Feedback with texgen, which zink and softpipe do not survive. Its result does not count. */
extern const struct tgl_case tgl_feedback_ordeal;

enum tgl_mode_bit {
    TGL_OBJECT = 1,
    TGL_EYE = 2,
    TGL_SPHERE = 4,
    TGL_REFLECTION = 8,
    TGL_NORMAL_MAP = 16,
    TGL_LINEAR_MODES = 3,
    TGL_NORMAL_MODES = 28,
    TGL_ALL_MODES = 31
};

/* By tgl_mode_bit. */
extern const struct tgl_mode {
    const char *name;
    GLenum value;
    unsigned coords; /* how many it can generate */
} tgl_modes[5];
unsigned tgl_mode_place(GLenum mode);

/* The scalar and the vector setters alternate, and the second half of each table takes a unit. */
extern const enum tgl_call_id tgl_setters[12], tgl_getters[6];
/* The last two are in the order of tgl_plane_kind. */
extern const struct tgl_pname {
    const char *name;
    GLenum value;
} tgl_pnames[3];

#define TGL_FIXED_ONE 65536

enum tgl_view {
    TGL_VIEW_IDENTITY,
    TGL_VIEW_MOVED,
    TGL_VIEW_RIGID,
    TGL_VIEW_OTHER,
    TGL_VIEW_SCALED,
    TGL_VIEW_STRETCHED,
    TGL_VIEW_MIRRORED,
    TGL_VIEW_SHEARED,
    TGL_VIEW_PROJECTIVE,
    TGL_VIEW_COUNT
};

extern const char *const tgl_view_names[TGL_VIEW_COUNT];
/* A matrix in which every element counts. */
struct tgl_matrix tgl_full_matrix(bool is_transposed);

/* Replaces the current matrix. */
void tgl_load_view(enum tgl_view view);
void tgl_load_texture_matrix(void);
void tgl_select_unit(unsigned unit);
/* Through any setter. `values` are one for a mode and four for a plane. */
void tgl_set(enum tgl_call_id setter, unsigned unit, GLenum coord, GLenum pname,
             const double *values);
/* Checks that a forbidden query leaves its answer alone. */
void tgl_query_wrongly(enum tgl_call_id getter, const double *numbers);
/* Gives all eight planes. They differ from each other, and for each seed. */
void tgl_give_planes(unsigned seed);
/* In ES, for S, T and R together. */
void tgl_set_mode(unsigned coord, GLenum mode);
/* Sets and enables the mode on every coordinate that allows it; for texels, Q stays off. */
void tgl_generate(GLenum mode);
/* On the case's unit: planes given under the identity, a modelview, and the case's mode. */
void tgl_set_scene(const struct tgl_case *self);
/* Sets up state that is unlike the initial one and checks it, as TGL_CAUSE_STATE. */
void tgl_set_checked_scene(const struct tgl_case *self);

/* The normal and the supplied coordinate of a vertex of the mesh. */
void tgl_give_attributes(unsigned index);
void tgl_give_vertex(unsigned index);
void tgl_widen(const float *from, unsigned count, double *to);
/* In immediate mode, where there is one. `first` and `count` are in slots. */
void tgl_draw_as(GLenum primitive, unsigned first, unsigned count);
void tgl_draw(unsigned first, unsigned count);
/* Draws four slots and judges them. */
void tgl_look(void);

#endif
