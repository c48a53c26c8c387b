tgl_unit_test(oracle SOURCES oracle.c LIBRARIES tgl_shadow)
tgl_pytest()
