file(GLOB sources CONFIGURE_DEPENDS stage/*.c scenes/*.c)
tgl_test_program(rule_scenes SOURCES ${sources} LIBRARIES headless)
target_precompile_headers(rule_scenes PRIVATE stage/stage.h)
tgl_pytest()
