#include "shadow/math/batch.h"

#include "shadow/math/lanes.h"

void tgl_bounds_widen(struct tgl_bounds *bounds, const struct tgl_rows *rows, unsigned count)
{
    floats lowest[4], highest[4];
    for (unsigned i = 0; i < 4; i++) {
        lowest[i] = (floats){0} + bounds->lowest[i];
        highest[i] = (floats){0} + bounds->highest[i];
    }
    for (unsigned start = 0; start < count; start += WIDTH) {
        floats value[4];
        for (unsigned i = 0; i < 4; i++)
            value[i] = *(const floats *)&rows->row[i][start];
        /* Zero for a finite vertex. Any other gets NaN in every component, and so is passed over.
         */
        floats spoil = (value[0] + value[1] + value[2] + value[3]) * 0.0F;
        for (unsigned i = 0; i < 4; i++) {
            lowest[i] = least(value[i] + spoil, lowest[i]);
            highest[i] = greatest(value[i] + spoil, highest[i]);
        }
    }
    for (unsigned i = 0; i < 4; i++) {
        for (unsigned lane = 0; lane < WIDTH; lane++) {
            float low = lowest[i][lane], high = highest[i][lane];
            bounds->lowest[i] = low < bounds->lowest[i] ? low : bounds->lowest[i];
            bounds->highest[i] = high > bounds->highest[i] ? high : bounds->highest[i];
        }
    }
}
