file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tgl_conform STATIC ${sources})
target_link_libraries(tgl_conform PUBLIC tgl_report PRIVATE tgl_probe ${CMAKE_DL_LIBS})
# The prototypes only give types to the pointers that are looked up; no GL is linked.
target_compile_definitions(tgl_conform PRIVATE GL_GLEXT_PROTOTYPES)
target_precompile_headers(tgl_conform PRIVATE ${PROJECT_SOURCE_DIR}/shadow/gl.h <math.h> <stdio.h> <string.h>)

file(GLOB embedded CONFIGURE_DEPENDS rig/* ../probe/*.h ../probe/readers/*)
set_source_files_properties(repro.c PROPERTIES OBJECT_DEPENDS "${embedded}"
                            COMPILE_DEFINITIONS TGL_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
