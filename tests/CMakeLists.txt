pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
pkg_check_modules(EGL REQUIRED IMPORTED_TARGET egl)
pkg_check_modules(GL REQUIRED IMPORTED_TARGET gl)
# The distribution's interpreter is the one that sees the distribution's pytest and PyOpenGL.
find_program(TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

# tgl_unit_test(NAME SOURCES ... LIBRARIES ...): a cmocka program.
function(tgl_unit_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE ${ARG_LIBRARIES} PkgConfig::CMOCKA m)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS unit)
endfunction()

# tgl_test_program(NAME SOURCES ... LIBRARIES ...): a program for the tests to check.
# It is not optimized, so that every call keeps its own line and frame.
function(tgl_test_program name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_compile_options(${name} PRIVATE -O0 -g)
  target_link_libraries(${name} PRIVATE ${ARG_LIBRARIES} m)
endfunction()

# tgl_pytest(): the test_*.py files of the calling folder, as one test named after it.
function(tgl_pytest)
  get_filename_component(name ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  add_test(NAME ${name} COMMAND ${TEST_PYTHON} -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS end-to-end TIMEOUT 1800
                       ENVIRONMENT TEXGENLINT_BUILD=${PROJECT_BINARY_DIR})
  # The longest start first, so that no core waits at the end.
  if(name MATCHES "^(verify|conform|html|report)$")
    set_property(TEST ${name} PROPERTY COST 1000)
  endif()
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area ${areas})
  get_filename_component(folder ${area} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
