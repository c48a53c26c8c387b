# The shim's half of the log. It needs cJSON's header only: see record.h.
add_library(tgl_log_writer STATIC record.c records.c finding_record.c)
target_include_directories(tgl_log_writer SYSTEM PUBLIC ${CJSON_INCLUDE_DIRS})
target_link_libraries(tgl_log_writer PUBLIC tgl_shadow)
