tgl_test_program(rules_page SOURCES rules_page.c LIBRARIES tgl_catalog)
add_custom_target(rules-page COMMAND rules_page > ${PROJECT_SOURCE_DIR}/docs/rules.md
                  COMMENT "Writing docs/rules.md")

tgl_test_program(snippet_source SOURCES snippet_source.c LIBRARIES tgl_catalog)
add_custom_command(OUTPUT snippet_functions.c COMMAND snippet_source > snippet_functions.c
                   DEPENDS snippet_source)
tgl_test_program(snippets SOURCES snippets.c snippet_functions.c LIBRARIES headless)

tgl_pytest()
