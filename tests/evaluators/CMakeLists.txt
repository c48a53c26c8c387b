pkg_check_modules(GLU REQUIRED IMPORTED_TARGET glu)

tgl_unit_test(evaluators_shadow SOURCES shadow_test.c LIBRARIES shadow_fixture)
tgl_test_program(evaluators_random SOURCES random.c feedback.c LIBRARIES headless)
tgl_test_program(evaluators_models SOURCES models.c feedback.c LIBRARIES headless PkgConfig::GLU)
tgl_pytest()
