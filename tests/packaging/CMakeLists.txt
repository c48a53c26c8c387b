tgl_pytest()
# These tests make builds of their own.
set_property(TEST packaging APPEND PROPERTY LABELS package)
