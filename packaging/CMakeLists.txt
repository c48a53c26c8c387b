install(TARGETS texgenlint)
install(TARGETS texgenlint_shim LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/texgenlint)
configure_package_config_file(cmake/texgenlintConfig.cmake.in texgenlintConfig.cmake
                              INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_BINDIR)
# One command checks 32-bit and 64-bit programs, and what worked with a release goes on working.
write_basic_package_version_file(texgenlintConfigVersion.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/texgenlintConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/texgenlintConfigVersion.cmake cmake/texgenlintTests.cmake
        DESTINATION ${package_folder})

# Installs a file that is made of what GENERATOR prints from the tables, and then ENDING.
function(tgl_install_generated name generator ending destination)
  get_filename_component(program ${generator} NAME_WE)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_executable(${program} ${generator})
  target_link_libraries(${program} PRIVATE tgl_options tgl_catalog)
  add_custom_command(OUTPUT ${output}
                     COMMAND ${program} > ${name}
                     COMMAND ${CMAKE_COMMAND} -E cat ${CMAKE_CURRENT_SOURCE_DIR}/${ending} >> ${name}
                     DEPENDS ${program} ${ending} VERBATIM)
  add_custom_target(${program}_output ALL DEPENDS ${output})
  install(FILES ${output} DESTINATION ${destination})
endfunction()

tgl_install_generated(texgenlint.1 manual/write_manual.c manual/ending.man
                      ${CMAKE_INSTALL_MANDIR}/man1)
tgl_install_generated(texgenlint completion/write_completion.c completion/complete.bash
                      ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_subdirectory(platforms)
elseif(TEXGENLINT_32BIT)
  message(FATAL_ERROR "TEXGENLINT_32BIT is for a 64-bit x86 build")
endif()

include(Debian.cmake)
