/* A modelview in single precision, for coordinates that only the kernel needs. It takes a third of
 * the steps of matrix.h, against which it is tested. */
#ifndef TGL_SHADOW_POSE_H
#define TGL_SHADOW_POSE_H

#include "shadow/gl.h"

#include <math.h>
#include <stdint.h>

typedef float tgl_vec4 __attribute__((vector_size(16), may_alias));

struct tgl_pose {
    tgl_vec4 x, y, z, shift; /* the columns */
};

TGL_INLINE tgl_vec4 tgl_narrow(const double v[4])
{
    return (tgl_vec4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]};
}

static inline struct tgl_pose tgl_pose_of(const double m[16])
{
    return (struct tgl_pose){tgl_narrow(m), tgl_narrow(m + 4), tgl_narrow(m + 8),
                             tgl_narrow(m + 12)};
}

/* Of the first three numbers. */
TGL_INLINE tgl_vec4 tgl_pose_turned(const struct tgl_pose *pose, tgl_vec4 v)
{
    return pose->x * v[0] + pose->y * v[1] + pose->z * v[2];
}

TGL_INLINE void tgl_pose_translate(struct tgl_pose *pose, tgl_vec4 offset)
{
    pose->shift += tgl_pose_turned(pose, offset);
}

/* `turn` is as for glRotate: degrees, then the axis. */
TGL_INLINE void tgl_pose_rotate(struct tgl_pose *pose, tgl_vec4 turn)
{
    float s, c;
    sincosf(turn[0] * (float)(M_PI / 180), &s, &c);
    float squared = turn[1] * turn[1] + turn[2] * turn[2] + turn[3] * turn[3];
    if (!TGL_LIKELY(squared != 0))
        return;
    tgl_vec4 axis = (tgl_vec4){turn[1], turn[2], turn[3], turn[0]} / sqrtf(squared);
    tgl_vec4 along = tgl_pose_turned(pose, axis) * (1 - c), across = axis * s;
    const struct tgl_pose old = *pose;
    pose->x = old.x * c + old.y * across[2] - old.z * across[1] + along * axis[0];
    pose->y = old.y * c + old.z * across[0] - old.x * across[2] + along * axis[1];
    pose->z = old.z * c + old.x * across[1] - old.y * across[0] + along * axis[2];
}

/* An eye plane as it is kept, if it is given under a pose that only turns and shifts. */
TGL_INLINE tgl_vec4 tgl_pose_plane_to_eye(const struct tgl_pose *pose, tgl_vec4 given)
{
    tgl_vec4 plane = tgl_pose_turned(pose, given), terms = plane * pose->shift;
    plane[3] = given[3] - terms[0] - (terms[1] + terms[2]);
    return plane;
}

TGL_INLINE tgl_vec4 tgl_pose_plane_to_object(const struct tgl_pose *pose, tgl_vec4 plane)
{
    tgl_vec4 a = plane * pose->x, b = plane * pose->y, c = plane * pose->z, d = plane * pose->shift;
    tgl_vec4 ab =
        __builtin_shufflevector(a, b, 0, 4, 1, 5) + __builtin_shufflevector(a, b, 2, 6, 3, 7);
    tgl_vec4 cd =
        __builtin_shufflevector(c, d, 0, 4, 1, 5) + __builtin_shufflevector(c, d, 2, 6, 3, 7);
    return __builtin_shufflevector(ab, cd, 0, 1, 4, 5) +
           __builtin_shufflevector(ab, cd, 2, 3, 6, 7);
}

#endif
