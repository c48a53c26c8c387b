file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tgl_probe STATIC ${sources})
target_link_libraries(tgl_probe PUBLIC tgl_shadow m)
