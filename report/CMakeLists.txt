add_subdirectory(write)
add_subdirectory(html)

file(GLOB sources CONFIGURE_DEPENDS *.c accept/*.c diff/*.c merge/*.c read/*.c render/*.c
     screen/*.c support/*.c symbols/*.c usage/*.c)
add_library(tgl_report STATIC ${sources})
target_link_libraries(tgl_report PUBLIC PkgConfig::CJSON
                      PRIVATE tgl_catalog tgl_html tgl_probe PkgConfig::LIBARCHIVE PkgConfig::LIBDW
                              PkgConfig::ZLIB stdc++ m)
