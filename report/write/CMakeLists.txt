# The shim's half of the log. It needs cJSON's header only: see record.h.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(tgl_log_writer STATIC ${sources})
target_include_directories(tgl_log_writer SYSTEM PUBLIC ${CJSON_INCLUDE_DIRS})
target_link_libraries(tgl_log_writer PUBLIC tgl_shadow)
