add_library(tgl_options STATIC options.c commands.c)
