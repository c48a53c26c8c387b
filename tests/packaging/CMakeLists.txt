tgl_pytest()
# These tests make a build of their own, so a sanitizer pass has nothing to add.
set_property(TEST packaging APPEND PROPERTY LABELS own-build)
# The longest test starts first.
set_property(TEST packaging PROPERTY COST 1000)
