file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(tgl_conform STATIC ${sources})
target_link_libraries(tgl_conform PRIVATE tgl_probe tgl_report ${CMAKE_DL_LIBS})
# The prototypes only give types to the pointers that are looked up; no GL is linked.
target_compile_definitions(tgl_conform PRIVATE GL_GLEXT_PROTOTYPES)

file(GLOB rig CONFIGURE_DEPENDS rig/*)
set_source_files_properties(repro.c PROPERTIES OBJECT_DEPENDS "${rig}"
                            COMPILE_DEFINITIONS TGL_RIG_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/rig")
