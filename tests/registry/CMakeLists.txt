file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/tests/registry_path.txt CONTENT ${GL_REGISTRY})
tgl_pytest()
