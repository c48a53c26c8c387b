# What the product needs. The tests look for their own packages.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
pkg_check_modules(LIBARCHIVE REQUIRED IMPORTED_TARGET libarchive)
pkg_check_modules(LIBDW REQUIRED IMPORTED_TARGET libdw)
pkg_check_modules(LIBELF REQUIRED IMPORTED_TARGET libelf)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

find_file(GL_REGISTRY gl.xml PATH_SUFFIXES share/khronos-api DOC "Khronos' gl.xml")
if(NOT GL_REGISTRY)
  message(FATAL_ERROR "gl.xml was not found: install khronos-api, or set GL_REGISTRY to its path")
endif()
