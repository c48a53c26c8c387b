add_library(headless STATIC headless.c)
target_link_libraries(headless PUBLIC PkgConfig::EGL PkgConfig::GL)
