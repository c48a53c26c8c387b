pkg_check_modules(CONTEXTS_X11 REQUIRED IMPORTED_TARGET x11)
tgl_test_program(contexts_egl SOURCES egl.c LIBRARIES headless scene_linked)
tgl_test_program(contexts_glx SOURCES glx.c
                 LIBRARIES scene_linked headless PkgConfig::CONTEXTS_X11)
tgl_test_program(contexts_kinds SOURCES kinds.c LIBRARIES headless)
tgl_test_program(contexts_frames SOURCES frames.c LIBRARIES headless scene_linked)
tgl_test_program(contexts_composited SOURCES composited.c LIBRARIES headless scene_linked)
add_library(contexts_copier MODULE copier.c)
set_target_properties(contexts_copier PROPERTIES C_VISIBILITY_PRESET default)
# It is also preloaded into the command.
target_link_libraries(contexts_copier PRIVATE PkgConfig::GL)
target_compile_options(contexts_copier PRIVATE -fno-sanitize=all)
target_link_options(contexts_copier PRIVATE -fno-sanitize=all)
tgl_pytest()
