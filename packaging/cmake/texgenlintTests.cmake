include_guard(GLOBAL)
cmake_policy(VERSION 3.18)

# Gives the folder of the logs. A test empties its own log; the logs of tests that are gone would
# keep their findings alive, so each configuration starts the folder afresh.
function(_texgenlint_log_folder result)
  set(folder "${CMAKE_BINARY_DIR}/texgenlint-logs")
  get_property(is_fresh GLOBAL PROPERTY _TEXGENLINT_LOGS_ARE_FRESH)
  if(NOT is_fresh)
    file(REMOVE_RECURSE "${folder}")
    file(MAKE_DIRECTORY "${folder}")
    set_property(GLOBAL PROPERTY _TEXGENLINT_LOGS_ARE_FRESH ON)
  endif()
  set(${result} "${folder}" PARENT_SCOPE)
endfunction()

# Gives the options that a test and a report share, from the caller's ARG_ variables.
function(_texgenlint_options result function)
  if(ARG_UNPARSED_ARGUMENTS OR ARG_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "${function}: cannot make sense of "
                        "${ARG_UNPARSED_ARGUMENTS} ${ARG_KEYWORDS_MISSING_VALUES}")
  endif()
  foreach(kind BASELINE SUPPRESS)
    if(NOT ARG_${kind})
      set(ARG_${kind} "${TEXGENLINT_${kind}}")
    endif()
    if(ARG_${kind})
      get_filename_component(ARG_${kind} "${ARG_${kind}}" ABSOLUTE)
    endif()
  endforeach()
  set(options --source-root "${CMAKE_SOURCE_DIR}")
  if(ARG_SUPPRESS)
    list(APPEND options --suppress "${ARG_SUPPRESS}")
  endif()
  if(ARG_BASELINE)
    # The next build sees it appear.
    file(GLOB unused CONFIGURE_DEPENDS "${ARG_BASELINE}")
    if(EXISTS "${ARG_BASELINE}")
      list(APPEND options --baseline "${ARG_BASELINE}")
    else()
      message(STATUS "texgenlint: no baseline at ${ARG_BASELINE} yet, so every finding is new")
    endif()
  endif()
  set(${result} "${options}" PARENT_SCOPE)
endfunction()

# texgenlint_add_test(NAME name COMMAND program [argument...] [WORKING_DIRECTORY folder]
#                     [BASELINE file] [SUPPRESS file] [OPTIONS option-of-run...])
function(texgenlint_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 ARG "" "NAME;WORKING_DIRECTORY;BASELINE;SUPPRESS"
                        "COMMAND;OPTIONS")
  _texgenlint_options(options texgenlint_add_test)
  if(NOT DEFINED ARG_NAME OR NOT DEFINED ARG_COMMAND)
    message(FATAL_ERROR "texgenlint_add_test needs a NAME and a COMMAND")
  endif()
  if(NOT ARG_WORKING_DIRECTORY)
    set(ARG_WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  endif()
  # As text, since list() would split an argument that holds a semicolon.
  string(REGEX MATCH "^[^;]*" program "${ARG_COMMAND}")
  string(LENGTH "${program}" length)
  string(SUBSTRING "${ARG_COMMAND}" ${length} -1 arguments)
  # The target may be added later.
  if(program MATCHES "^[A-Za-z0-9_.:+-]+$")
    set(program "$<$<TARGET_EXISTS:${program}>:$<TARGET_FILE:${program}>>$<$<NOT:$<TARGET_EXISTS:${program}>>:${program}>")
  endif()

  _texgenlint_log_folder(folder)
  string(REPLACE "%" "%%" folder "${folder}")
  # Two names may differ only in what a file's name cannot hold, or only in their folder.
  string(MAKE_C_IDENTIFIER "${ARG_NAME}" log)
  string(SUBSTRING "${log}" 0 100 log)
  string(MD5 hash "${CMAKE_CURRENT_BINARY_DIR}/${ARG_NAME}")
  string(SUBSTRING ${hash} 0 8 hash)

  add_test(NAME "${ARG_NAME}"
           COMMAND texgenlint::texgenlint run --name "${ARG_NAME}" --xvfb
                   --log "${folder}/${log}-${hash}.jsonl" ${options} ${ARG_OPTIONS}
                   -- "${program}" ${arguments}
           WORKING_DIRECTORY "${ARG_WORKING_DIRECTORY}")
  set_tests_properties("${ARG_NAME}" PROPERTIES FIXTURES_REQUIRED texgenlint LABELS texgenlint)
endfunction()

# texgenlint_add_report([NAME name] [FORMAT format] [OUTPUT file]
#                       [BASELINE file] [SUPPRESS file] [OPTIONS option-of-report...])
function(texgenlint_add_report)
  cmake_parse_arguments(PARSE_ARGV 0 ARG "" "NAME;FORMAT;OUTPUT;BASELINE;SUPPRESS" "OPTIONS")
  _texgenlint_options(options texgenlint_add_report)
  if(NOT ARG_FORMAT)
    set(ARG_FORMAT text)
  endif()
  if(NOT DEFINED ARG_NAME)
    set(ARG_NAME texgenlint-report-${ARG_FORMAT})
  endif()
  if(ARG_OUTPUT)
    list(APPEND options --output "${ARG_OUTPUT}")
  endif()
  _texgenlint_log_folder(folder)
  add_test(NAME "${ARG_NAME}"
           COMMAND texgenlint::texgenlint report --format ${ARG_FORMAT} ${options} ${ARG_OPTIONS}
                   "${folder}")
  # CTest runs a clean-up after all tests that need its fixture, whether or not they passed.
  set_tests_properties("${ARG_NAME}" PROPERTIES FIXTURES_CLEANUP texgenlint LABELS texgenlint)
endfunction()
