tgl_unit_test(probe_oracle SOURCES oracle.c LIBRARIES tgl_probe)
tgl_unit_test(probe_readers SOURCES readers.c LIBRARIES tgl_probe headless)
