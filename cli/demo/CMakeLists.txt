# The demo is not installed, and the product builds without the packages that it needs.
pkg_check_modules(DEMO_GL IMPORTED_TARGET egl gl)
if(NOT DEMO_GL_FOUND)
  message(STATUS "The demo is left out: it needs the EGL and GL development files")
  return()
endif()

add_executable(texgenlint-demo scene.c stage.c)
set_target_properties(texgenlint-demo PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/demo)
# Debug information gives the findings their lines, whatever the build type.
target_compile_options(texgenlint-demo PRIVATE -O0 -g)
target_link_libraries(texgenlint-demo PRIVATE PkgConfig::DEMO_GL m)
