pkg_check_modules(REPLAY_X11 REQUIRED IMPORTED_TARGET x11)
tgl_test_program(replay_scene SOURCES scene.c LIBRARIES headless PkgConfig::REPLAY_X11)
tgl_pytest()
