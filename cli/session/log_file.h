/* The command's side of the log: starting it afresh, and adding its own records. */
#ifndef TGL_CLI_SESSION_LOG_FILE_H
#define TGL_CLI_SESSION_LOG_FILE_H

#include "cli/command.h"
#include "report/write/format.h"

struct tgl_log_file {
    char *name; /* absolute, as the shim reads it */
    char *path; /* the file that the command writes */
    int file;
    /* A pipe or a device cannot be read back, so the log is gathered in `path` and sent there. */
    char *stream_path;
    int stream;
};

/* Empties the file. False, after saying why, if it cannot be written or is not a log to lose. */
bool tgl_log_file_open(struct tgl_log_file *log, const struct tgl_arguments *arguments,
                       const char *scratch);
/* Each of these returns false with errno set. */
bool tgl_log_file_start(const struct tgl_log_file *log, const char *program, const char *run);
bool tgl_log_file_trouble(const struct tgl_log_file *log, const char *message);
bool tgl_log_file_send(const struct tgl_log_file *log);

/* Changes the start record in place, so that a log which loses its tail still tells what it had. */
void tgl_log_file_set_written(const struct tgl_log_file *log,
                              const struct tgl_written_text *written);
void tgl_log_file_close(struct tgl_log_file *log);

#endif
