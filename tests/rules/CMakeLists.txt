file(GLOB sources CONFIGURE_DEPENDS stage/*.c scenes/*.c)
tgl_test_program(rule_scenes SOURCES ${sources} LIBRARIES headless)
tgl_pytest()
