file(GLOB sources CONFIGURE_DEPENDS *.c usage/*.c process/*.c session/*.c replay/*.c)
add_executable(texgenlint ${sources})
set_target_properties(texgenlint PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

foreach(part conform demo)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()

if(TARGET tgl_conform) # it must define tgl_command_conform
  target_link_libraries(texgenlint PRIVATE -Wl,-u,tgl_command_conform tgl_conform)
endif()
if(TARGET tgl_report)
  target_link_libraries(texgenlint PRIVATE tgl_report)
endif()
target_sources(texgenlint PRIVATE $<TARGET_OBJECTS:tgl_catalog>)
target_link_libraries(texgenlint PRIVATE tgl_options
                      PkgConfig::CJSON m)
