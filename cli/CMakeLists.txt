file(GLOB sources CONFIGURE_DEPENDS *.c usage/*.c process/*.c session/*.c replay/*.c)
add_executable(texgenlint ${sources})
set_target_properties(texgenlint PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_subdirectory(demo)
target_link_libraries(texgenlint PRIVATE tgl_conform tgl_report tgl_catalog tgl_options
                      PkgConfig::LIBELF PkgConfig::ZLIB m)

# The command finds the shim relative to itself, so an installation can be moved.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(session/preload.c PROPERTIES
                            COMPILE_DEFINITIONS TGL_BIN_TO_LIB="${bin_to_lib}")
