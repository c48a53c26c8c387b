set(gates ${CMAKE_CURRENT_BINARY_DIR}/gates.c)
add_custom_command(
  OUTPUT ${gates}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/generate
          ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/gates.py ${GL_REGISTRY} ${gates}
  DEPENDS gates.py ${PROJECT_SOURCE_DIR}/generate/registry.py ${GL_REGISTRY})
set_source_files_properties(${gates} PROPERTIES COMPILE_OPTIONS "-O0;-g0")

add_library(faulty_driver MODULE vendor.c calls.c draws.c distortions.c limits.c hindrances.c
            ${gates})
target_link_libraries(faulty_driver PRIVATE ${CMAKE_DL_LIBS})
file(GENERATE OUTPUT ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/faulty_driver.json CONTENT
     "{\"file_format_version\": \"1.0.0\",
       \"ICD\": {\"library_path\": \"$<TARGET_FILE:faulty_driver>\"}}\n")
# A driver is also loaded by programs that have no sanitizer, such as the repro programs.
target_compile_options(faulty_driver PRIVATE -fno-sanitize=all)
target_link_options(faulty_driver PRIVATE -fno-sanitize=all LINKER:-soname,libfaulty_driver.so)
