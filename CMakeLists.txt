cmake_minimum_required(VERSION 3.18)
project(texgenlint VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Checks OpenGL texture coordinate generation in programs and drivers")

option(TEXGENLINT_TESTS "Build the tests, which need the test packages" OFF)
option(TEXGENLINT_32BIT "Build a shim for 32-bit x86 programs too, which needs gcc-multilib" OFF)
option(TEXGENLINT_WERROR "Treat compiler warnings as errors" OFF)
set(TEXGENLINT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(options)
add_subdirectory(shadow)
add_subdirectory(probe)
add_subdirectory(report)
add_subdirectory(interpose)
target_link_libraries(texgenlint_shim PRIVATE tgl_probe)
add_subdirectory(conform)
add_subdirectory(cli)
add_subdirectory(packaging)

if(TEXGENLINT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
