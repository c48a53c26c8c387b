/* A reader is trusted only once it has read known coordinates rightly. */
#ifndef TGL_PROBE_CALIBRATE_H
#define TGL_PROBE_CALIBRATE_H

#include "probe/probe.h"

enum tgl_reader_id {
    TGL_NO_READER,
    TGL_RENDER,
    TGL_FEEDBACK,
    TGL_TEXELS,
    TGL_READER_COUNT
};

extern const struct tgl_reader {
    const char *name;
    bool (*start)(struct tgl_probe *probe), (*next)(struct tgl_probe *probe);
} tgl_readers[TGL_READER_COUNT];

#define TGL_CALIBRATION_SLOTS 4

/* For a caller that draws these by itself, each into its slot: tgl_calibrate's verdict on the
 * readings. */
extern const GLfloat tgl_known_coords[TGL_CALIBRATION_SLOTS][4];
const char *tgl_assess(struct tgl_probe *probe);

/* Reads coordinates that are supplied to unit 0, with no texgen and a q of 1, so that no fault
 * which is looked for can disqualify the reader. Gives NULL if it can be trusted, or else why not.
 *
 * The reader must be ready for a draw on unit 0 with at least TGL_CALIBRATION_SLOTS slots, and for
 * texels wiped. Texgen must be off there, and the three matrices the identity. Besides what the
 * reader changes, this changes the current coordinate; without glBegin, the vertex and coordinate
 * arrays instead. It lowers `quotients` to what works. */
const char *tgl_calibrate(enum tgl_reader_id reader, struct tgl_probe *probe);

#endif
