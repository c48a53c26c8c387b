tgl_test_program(render_html SOURCES render_html.c LIBRARIES tgl_html)
tgl_pytest()
