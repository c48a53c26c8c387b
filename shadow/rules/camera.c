/* camera-in-projection: eye space is not the camera's, because the view is in the wrong matrix. */
#include "shadow/rules/rules.h"

/* Stereo, depth of field and jitter turn and shift the eye a little in the projection, rightly. */
#define TURNED_DEGREES 10.0
#define SHIFTED_FRACTION 0.25

/* Where the projection matrix puts the camera, as of its `changes`. */
struct camera {
    uint64_t located_at;
    double degrees, distance;
};

static double degrees_off_z(double x, double y, double z)
{
    return atan2(hypot(x, y), fabs(z)) * (180 / M_PI);
}

static void locate_camera(struct camera *camera, const struct tgl_matrix *projection)
{
    const double *m = projection->m;
    camera->degrees = camera->distance = 0;
    if (tgl_matrix_is_affine(projection)) {
        /* An oblique projection tilts only the rays, and an oblique near plane only the depth. */
        double rays = degrees_off_z(m[4] * m[9] - m[8] * m[5], m[8] * m[1] - m[0] * m[9],
                                    m[0] * m[5] - m[4] * m[1]);
        camera->degrees = fmin(rays, degrees_off_z(m[2], m[6], m[10]));
        return;
    }
    /* The eye is the point that the projection takes to x = y = w = 0. */
    struct tgl_matrix inverse;
    tgl_matrix_invert(projection, &inverse);
    const double *eye = &inverse.m[8];
    camera->degrees = degrees_off_z(m[3], m[7], m[11]);
    if (eye[3] != 0)
        camera->distance = hypot(hypot(eye[0], eye[1]), eye[2]) / fabs(eye[3]);
}

/* Whether the camera's offset is large beside the object's own distance from the origin. */
static bool is_shifted(struct tgl_context *context, const struct tgl_evidence *evidence,
                       const struct camera *camera)
{
    struct tgl_batch *batch = &context->workspace.batch;
    struct tgl_cursor cursor = {0};
    if (!(camera->distance > 0) || !evidence->facts ||
        !tgl_fetch(&evidence->draw->geometry, &cursor, TGL_POSITION_BIT, TGL_LANES, batch))
        return false;
    double farthest = 0;
    for (unsigned i = 0; i < batch->count; i++) {
        float p[4];
        double eye[4];
        tgl_rows_get(&batch->attribute[TGL_POSITION], i, 4, p);
        tgl_transform_point(&evidence->setup.modelview, (double[]){p[0], p[1], p[2], p[3]}, eye);
        double squared = (eye[0] * eye[0] + eye[1] * eye[1] + eye[2] * eye[2]) / (eye[3] * eye[3]);
        farthest = squared > farthest ? squared : farthest;
    }
    return camera->distance > SHIFTED_FRACTION * sqrt(farthest);
}

static void judge(struct tgl_inquiry *inquiry)
{
    struct tgl_context *context = inquiry->context;
    const struct tgl_evidence *evidence = inquiry->evidence;
    struct camera *camera = inquiry->memory;
    const struct tgl_matrix_stack *projection = &context->matrices.projection;
    const struct tgl_texgen *texgen = &evidence->setup.texgen;
    unsigned generated = evidence->setup.generated;
    unsigned coords = generated & ~tgl_coords_in_mode(texgen, generated, GL_OBJECT_LINEAR);
    if (!coords)
        return;
    if (camera->located_at != projection->changes)
        locate_camera(camera, &projection->top.matrix);
    camera->located_at = projection->changes;
    if (camera->distance > 0)
        tgl_stay_awake(inquiry);
    if (!(camera->degrees > TURNED_DEGREES) && !is_shifted(context, evidence, camera))
        return;

    struct tgl_finding *finding = tgl_draw_finding(inquiry, TGL_RULE_CAMERA_IN_PROJECTION);
    if (finding) {
        tgl_say(finding, "the projection matrix holds the view (the camera is ");
        if (camera->distance > 0)
            tgl_say(finding, "%.3g units from the origin and ", camera->distance);
        tgl_say(finding,
                "turned %.0f degrees off the z axis), so %s texgen works from the wrong "
                "viewpoint and does not follow the camera",
                camera->degrees, tgl_mode_text(texgen, coords));
        tgl_relate(finding, &projection->top.shaped_at,
                   "the projection was last changed by %s here",
                   tgl_calls[projection->top.shaped_at.call].name);
        tgl_relate_generation(context, finding, evidence->unit, coords);
        tgl_finding_send(context);
    }
}

const struct tgl_check tgl_camera_check = {
    .memory_size = sizeof(struct camera), .judges = TGL_GENERATING, .judge = judge, .rests = true};
