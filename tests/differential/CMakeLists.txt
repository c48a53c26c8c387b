tgl_test_program(random_program SOURCES random_program.c random_state.c random_immediate.c
                 random_arrays.c LIBRARIES headless)
tgl_test_program(lockstep SOURCES lockstep.c lockstep_textures.c lockstep_arrays.c
                 lockstep_transform.c LIBRARIES headless tgl_shadow)
tgl_test_program(es1_scene SOURCES es1_scene.c LIBRARIES headless)
tgl_pytest()
