cmake_minimum_required(VERSION 3.18)
project(texgenlint VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Checks OpenGL texture coordinate generation in programs and drivers")

option(TEXGENLINT_TESTS "Build the tests, which need the test packages" OFF)
option(TEXGENLINT_32BIT "Build a shim for 32-bit x86 programs too, which needs gcc-multilib" OFF)
option(TEXGENLINT_WERROR "Treat compiler warnings as errors" OFF)
set(TEXGENLINT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(options)
foreach(layer shadow report interpose cli packaging)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()

if(TEXGENLINT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
