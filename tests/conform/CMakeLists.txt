add_library(conform_mangled MODULE mangled.c)
target_link_libraries(conform_mangled PRIVATE ${CMAKE_DL_LIBS})
# Repro programs load it too, and they have no sanitizer.
target_compile_options(conform_mangled PRIVATE -fno-sanitize=all)
target_link_options(conform_mangled PRIVATE -fno-sanitize=all)
tgl_pytest()
