add_library(shadow_fixture STATIC fixture.c)
target_link_libraries(shadow_fixture PUBLIC tgl_shadow PkgConfig::CMOCKA)

foreach(part coordinates state lists arrays textures objects es1 sampling eras repeats kernel
        support)
  tgl_unit_test(shadow_${part} SOURCES ${part}_test.c LIBRARIES shadow_fixture)
endforeach()
