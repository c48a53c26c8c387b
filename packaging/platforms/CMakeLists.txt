# `run` preloads lib/texgenlint/libtexgenlint.so.$PLATFORM, and each process's loader fills in its
# own kind of processor. Unlike $LIB, that means the same on every distribution.
set(folder ${PROJECT_BINARY_DIR}/lib/texgenlint)
set(destination ${CMAKE_INSTALL_LIBDIR}/texgenlint)

function(tgl_link_platforms target)
  file(MAKE_DIRECTORY ${folder})
  foreach(platform ${ARGN})
    file(CREATE_LINK ${target} ${folder}/libtexgenlint.so.${platform} SYMBOLIC)
    install(FILES ${folder}/libtexgenlint.so.${platform} DESTINATION ${destination})
  endforeach()
endfunction()

include(CheckCSourceCompiles)
set(bare_32_bit -m32 -ffreestanding -nostdlib -fno-stack-protector -fno-sanitize=all)

if(TEXGENLINT_32BIT)
  set(CMAKE_REQUIRED_FLAGS -m32)
  check_c_source_compiles("#include <errno.h>\nint main(void) { return errno; }" HAVE_32BIT_LIBC)
  if(NOT HAVE_32BIT_LIBC)
    unset(HAVE_32BIT_LIBC CACHE)
    message(FATAL_ERROR "TEXGENLINT_32BIT needs a compiler for -m32: install gcc-multilib")
  endif()

  include(ExternalProject)
  set(library libtexgenlint32.so)
  # SSE, since the x87 unit rounds otherwise and holds state that is the program's.
  ExternalProject_Add(texgenlint_32bit
    SOURCE_DIR ${PROJECT_SOURCE_DIR}
    CMAKE_ARGS -DCMAKE_C_COMPILER=${CMAKE_C_COMPILER} -DCMAKE_BUILD_TYPE=${CMAKE_BUILD_TYPE}
               "-DCMAKE_C_FLAGS=${CMAKE_C_FLAGS} -m32 -msse2 -mfpmath=sse"
               -DGL_REGISTRY=${GL_REGISTRY} -DTEXGENLINT_WERROR=${TEXGENLINT_WERROR}
    BUILD_COMMAND ${CMAKE_COMMAND} --build . --target texgenlint_shim
    BUILD_ALWAYS ON
    INSTALL_COMMAND ${CMAKE_COMMAND} -E copy_if_different lib/libtexgenlint.so ${folder}/${library})
  install(CODE "if(CMAKE_INSTALL_DO_STRIP)
                  execute_process(COMMAND \"${CMAKE_STRIP}\" \"${folder}/${library}\")
                endif()")
  install(FILES ${folder}/${library} DESTINATION ${destination})
else()
  list(JOIN bare_32_bit " " CMAKE_REQUIRED_FLAGS)
  set(CMAKE_REQUIRED_LINK_OPTIONS -shared)
  check_c_source_compiles("int main(void) { return 0; }" HAVE_BARE_32BIT)
  if(NOT HAVE_BARE_32BIT)
    return() # `run` then names the 64-bit shim itself
  endif()

  set(library libtexgenlint32-placeholder.so)
  add_library(texgenlint_32bit MODULE placeholder.c)
  target_compile_options(texgenlint_32bit PRIVATE ${bare_32_bit})
  target_link_options(texgenlint_32bit PRIVATE ${bare_32_bit})
  set_target_properties(texgenlint_32bit PROPERTIES OUTPUT_NAME texgenlint32-placeholder
                        LIBRARY_OUTPUT_DIRECTORY ${folder})
  install(TARGETS texgenlint_32bit DESTINATION ${destination})
endif()

add_dependencies(texgenlint texgenlint_32bit)
tgl_link_platforms(../libtexgenlint.so x86_64 haswell xeon_phi)
tgl_link_platforms(${library} i386 i486 i586 i686)
