pkg_check_modules(CONTEXTS_X11 REQUIRED IMPORTED_TARGET x11)
tgl_test_program(contexts_egl SOURCES egl.c LIBRARIES headless scene_linked)
tgl_test_program(contexts_glx SOURCES glx.c
                 LIBRARIES scene_linked headless PkgConfig::CONTEXTS_X11)
tgl_test_program(contexts_kinds SOURCES kinds.c LIBRARIES headless)
tgl_test_program(contexts_frames SOURCES frames.c LIBRARIES headless scene_linked)
tgl_pytest()
