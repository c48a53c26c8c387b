# `cpack` in the build folder makes the .deb.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The texgenlint project" CACHE STRING "The package's Maintainer")
set(CPACK_TEXGENLINT_COPYRIGHT "" CACHE FILEPATH "The package's copyright file")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian/Finish.cmake)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/debian/triggers)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "texgenlint watches an unmodified OpenGL program or an apitrace capture, and
names the calls that use glTexGen wrongly. It also checks a driver against
the specification.")

set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see what is opened at run time: GL by `conform`, and cJSON and libpng by the
# shims. The command's own link to cJSON covers the 64-bit one.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libpng16-16")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libegl1, libgl1")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "apitrace, xvfb, gdb, libosmesa6")
if(TEXGENLINT_32BIT)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libcjson1:i386, libpng16-16:i386")
endif()

include(CPack)
