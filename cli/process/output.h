/* Keeps a tool's chatter off the terminal until it is needed. */
#ifndef TGL_CLI_PROCESS_OUTPUT_H
#define TGL_CLI_PROCESS_OUTPUT_H

/* A nameless file to catch a tool's output in, or -1 after saying why. */
int tgl_output_catcher(void);
/* The last few kilobytes that it holds. The caller frees them. */
char *tgl_output_read(int catcher);
/* Shows its last lines on stderr. */
void tgl_output_show(int catcher, const char *tool);

#endif
