# The scripts share one scope. main.js comes last, as the only one that acts when it is loaded.
file(GLOB parts CONFIGURE_DEPENDS styles/*.css scripts/*/*.js)
set(sources ${CMAKE_CURRENT_SOURCE_DIR}/page.html ${parts}
            ${CMAKE_CURRENT_SOURCE_DIR}/scripts/main.js)
set(header ${PROJECT_BINARY_DIR}/generated/html_page.h)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
add_custom_command(OUTPUT ${header}
                   COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/embed.py ${header} ${sources}
                   DEPENDS embed.py ${sources} VERBATIM)

add_library(tgl_html STATIC html.c ${header})
target_link_libraries(tgl_html PUBLIC PkgConfig::CJSON PRIVATE tgl_catalog)
