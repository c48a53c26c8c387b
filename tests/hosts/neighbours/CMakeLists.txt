# The idle driver touches nothing, so it cannot cover the shim's tracks.
tgl_test_program(host_habits SOURCES habits.c
                 LIBRARIES scene_linked headless_idle PkgConfig::CJSON Threads::Threads)
tgl_test_program(host_own_cjson SOURCES own_cjson.c LIBRARIES headless scene_linked)
set_target_properties(host_own_cjson PROPERTIES ENABLE_EXPORTS ON C_VISIBILITY_PRESET default)
tgl_test_program(host_jump SOURCES jump.c LIBRARIES headless scene_linked)
tgl_test_program(host_late_gl SOURCES late_gl.c LIBRARIES ${CMAKE_DL_LIBS})
add_library(host_layer MODULE layer.c)
target_link_libraries(host_layer PRIVATE PkgConfig::GL)
tgl_pytest()
