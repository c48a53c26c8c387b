tgl_test_program(diff_scene SOURCES scene.c LIBRARIES headless)
# The same program as another build would have it: optimized, and with every line moved.
tgl_test_program(diff_scene_rebuilt SOURCES scene.c LIBRARIES headless)
target_compile_options(diff_scene_rebuilt PRIVATE -O2)
target_compile_definitions(diff_scene_rebuilt PRIVATE MOVED)
tgl_test_program(diff_crowd SOURCES crowd.c LIBRARIES headless)
tgl_pytest()
