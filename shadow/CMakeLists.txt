add_subdirectory(catalog)

set(GENERATED ${PROJECT_BINARY_DIR}/generated)
file(GLOB generator CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generate/*.py
     ${PROJECT_SOURCE_DIR}/generate/*.txt)
set(outputs tgl_call_ids.h tgl_handlers.h tgl_call_table.c tgl_names.inc tgl_wrappers.c)
list(TRANSFORM outputs PREPEND ${GENERATED}/)
add_custom_command(
  OUTPUT ${outputs}
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/generate/main.py ${GL_REGISTRY} ${GENERATED}
  DEPENDS ${generator} ${GL_REGISTRY}
  COMMENT "Generating entry points from gl.xml")
add_custom_target(tgl_generated DEPENDS ${outputs})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/shadow/catalog/[^/]*$")
add_library(tgl_shadow STATIC ${sources} ${GENERATED}/tgl_call_table.c)
add_dependencies(tgl_shadow tgl_generated)
target_compile_options(tgl_shadow PRIVATE -fno-math-errno)
if(NOT TEXGENLINT_SANITIZE)
  target_compile_options(tgl_shadow PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O3>)
endif()
target_precompile_headers(tgl_shadow PRIVATE context.h)
target_link_libraries(tgl_shadow PUBLIC tgl_catalog Threads::Threads m)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|i.86)$")
  add_library(tgl_kernel_8 OBJECT math/batch_kernel.c math/run_kernel.c)
  add_library(tgl_kernel_16 OBJECT math/run_kernel.c)
  target_compile_options(tgl_kernel_16 PRIVATE -mavx512dq)
  foreach(width 8 16)
    target_compile_options(tgl_kernel_${width} PRIVATE -mavx2 -mfma -ffp-contract=fast)
    target_compile_definitions(tgl_kernel_${width} PRIVATE WIDTH=${width})
    target_sources(tgl_shadow PRIVATE $<TARGET_OBJECTS:tgl_kernel_${width}>)
  endforeach()
  target_compile_definitions(tgl_shadow PRIVATE TGL_HAS_X86_KERNELS)
endif()
