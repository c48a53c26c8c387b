tgl_test_program(cli_subject SOURCES subject.c LIBRARIES headless)
tgl_pytest()
