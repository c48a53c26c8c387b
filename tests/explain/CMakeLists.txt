tgl_test_program(rules_page SOURCES rules_page.c LIBRARIES tgl_catalog)
add_custom_target(rules-page COMMAND rules_page > ${PROJECT_SOURCE_DIR}/docs/rules.md
                  COMMENT "Writing docs/rules.md")

tgl_pytest()
