file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(tgl_catalog STATIC ${sources})
