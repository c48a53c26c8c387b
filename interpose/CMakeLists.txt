set(wrappers ${PROJECT_BINARY_DIR}/generated/tgl_wrappers.c)
# gl.h declares as arrays a few parameters that the registry has as pointers. On the vertex path,
# a branch for each test is quicker than combining them, and so is a jump to the driver for each way.
set(for_gcc -Wno-array-parameter --param=logical-op-non-short-circuit=0 -fno-crossjumping
            -fno-tree-tail-merge)
set_source_files_properties(${wrappers} PROPERTIES GENERATED ON
                            COMPILE_OPTIONS "-g1;$<$<C_COMPILER_ID:GNU>:${for_gcc}>")
# A sanitizer's runtime calls dlsym before it is ready to check anything.
set_source_files_properties(loader/dlsym.c PROPERTIES COMPILE_OPTIONS "-fno-sanitize=all;-O2")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(texgenlint_shim SHARED ${sources} ${wrappers})
target_precompile_headers(texgenlint_shim PRIVATE ${PROJECT_SOURCE_DIR}/shadow/context.h)
set_source_files_properties(${wrappers} loader/dlsym.c PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
add_dependencies(texgenlint_shim tgl_generated)
# libpng is opened at run time, and only for --snapshot.
target_include_directories(texgenlint_shim SYSTEM PRIVATE ${PNG_INCLUDE_DIRS})
target_link_libraries(texgenlint_shim PRIVATE tgl_log_writer tgl_probe tgl_shadow tgl_options ${CMAKE_DL_LIBS})
# With its own unwinder, the shim brings no library into the host but libm.
target_link_options(texgenlint_shim PRIVATE -static-libgcc LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
                    LINKER:-z,nodelete LINKER:-Bsymbolic-functions)
set_target_properties(texgenlint_shim PROPERTIES OUTPUT_NAME texgenlint
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
