add_library(faulty_driver MODULE vendor.c calls.c draws.c distortions.c)
target_link_libraries(faulty_driver PRIVATE ${CMAKE_DL_LIBS})
file(GENERATE OUTPUT ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/faulty_driver.json CONTENT
     "{\"file_format_version\": \"1.0.0\",
       \"ICD\": {\"library_path\": \"$<TARGET_FILE:faulty_driver>\"}}\n")
# A driver is also loaded by programs that have no sanitizer, such as the repro programs.
target_compile_options(faulty_driver PRIVATE -fno-sanitize=all)
target_link_options(faulty_driver PRIVATE -fno-sanitize=all)
