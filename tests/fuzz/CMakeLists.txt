# libFuzzer needs clang, whichever compiler builds the rest, so the libraries are compiled again here.
find_program(FUZZ_CLANG clang REQUIRED)
set(flags -std=c11 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
set(samples ${PROJECT_SOURCE_DIR}/tests/report/format1)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/report/*.h
     ${PROJECT_SOURCE_DIR}/shadow/*.h *.h)

# Only gives the linters the compile commands of this folder.
add_library(fuzz_sources OBJECT EXCLUDE_FROM_ALL support.c log.c suppressions.c commands.c diff.c)
add_dependencies(fuzz_sources tgl_generated)
target_link_libraries(fuzz_sources PRIVATE PkgConfig::CJSON)
target_compile_definitions(fuzz_sources PRIVATE SAMPLES="${samples}")

# Appends to the list named `list` an object for each source.
function(compile_for_fuzzing list)
  foreach(source ${ARGN})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    string(MAKE_C_IDENTIFIER ${name} name)
    add_custom_command(OUTPUT ${name}.o
      COMMAND ${FUZZ_CLANG} ${flags} ${CJSON_CFLAGS} ${LIBDW_CFLAGS} ${LIBARCHIVE_CFLAGS}
              -I${PROJECT_SOURCE_DIR}
              -isystem ${PROJECT_BINARY_DIR}/generated -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64
              -DTGL_VERSION="${PROJECT_VERSION}" -DSAMPLES="${samples}" -c ${source} -o ${name}.o
      DEPENDS ${source} ${headers} tgl_html tgl_generated VERBATIM)
    list(APPEND ${list} ${name}.o)
  endforeach()
  set(${list} ${${list}} PARENT_SCOPE)
endfunction()

get_target_property(report_sources tgl_report SOURCES)
get_target_property(catalog_sources tgl_catalog SOURCES)
get_target_property(shadow_sources tgl_shadow SOURCES)
list(FILTER shadow_sources INCLUDE REGEX "\\.c$")
compile_for_fuzzing(catalog_objects ${catalog_sources})
compile_for_fuzzing(commands_objects ${shadow_sources})
compile_for_fuzzing(log_objects ${report_sources} ${PROJECT_SOURCE_DIR}/report/html/html.c
                    ${CMAKE_CURRENT_SOURCE_DIR}/support.c)
compile_for_fuzzing(log_objects ${PROJECT_SOURCE_DIR}/probe/oracle/estimate.c)
list(APPEND log_objects shadow_math_matrix_c.o)
set(suppressions_objects ${log_objects})
set(diff_objects ${log_objects})
set_source_files_properties(${PROJECT_BINARY_DIR}/generated/tgl_call_table.c PROPERTIES GENERATED ON)

foreach(name log suppressions commands diff)
  set(objects ${catalog_objects} ${${name}_objects})
  compile_for_fuzzing(objects ${CMAKE_CURRENT_SOURCE_DIR}/${name}.c)
  set(fuzzer ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/fuzz_${name})
  add_custom_command(OUTPUT ${fuzzer}
    COMMAND ${FUZZ_CLANG} ${flags} ${objects} ${CJSON_LDFLAGS} ${LIBDW_LDFLAGS} ${ZLIB_LDFLAGS}
            ${LIBARCHIVE_LDFLAGS} -o ${fuzzer}
    DEPENDS ${objects} VERBATIM)
  list(APPEND fuzzers ${fuzzer})
endforeach()
add_custom_target(fuzzers DEPENDS ${fuzzers})

tgl_pytest()
set_property(TEST fuzz APPEND PROPERTY LABELS fuzz)
