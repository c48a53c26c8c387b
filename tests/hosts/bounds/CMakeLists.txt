tgl_test_program(host_guarded SOURCES guarded.c LIBRARIES headless scene_linked)
tgl_test_program(host_excess SOURCES excess.c LIBRARIES scene_linked headless_idle Threads::Threads)
tgl_pytest()
