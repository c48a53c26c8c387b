tgl_test_program(random_program SOURCES random_program.c random_state.c random_immediate.c
                 random_arrays.c LIBRARIES headless)
tgl_pytest()
