tgl_unit_test(report_live SOURCES live.c LIBRARIES tgl_report)
tgl_test_program(report_racer SOURCES racer.c LIBRARIES headless)
tgl_test_program(report_mirror SOURCES mirror.c LIBRARIES headless)
tgl_pytest()
