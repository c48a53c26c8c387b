# Run by cpack on the files that it is about to pack: what Debian's policy asks beyond an installation.
set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file("${CMAKE_CURRENT_LIST_DIR}/changelog.in" "${share}/doc/texgenlint/changelog" @ONLY)
if(CPACK_TEXGENLINT_COPYRIGHT)
  configure_file("${CPACK_TEXGENLINT_COPYRIGHT}" "${share}/doc/texgenlint/copyright" COPYONLY)
endif()
execute_process(COMMAND chmod -R u=rwX,go=rX doc WORKING_DIRECTORY "${share}"
                COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND gzip -9n doc/texgenlint/changelog man/man1/texgenlint.1
                WORKING_DIRECTORY "${share}" COMMAND_ERROR_IS_FATAL ANY)
