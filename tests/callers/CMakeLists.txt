tgl_unit_test(callers_names SOURCES names.c LIBRARIES tgl_report)
tgl_test_program(callers_cascades SOURCES cascades.c LIBRARIES headless)
tgl_pytest()
