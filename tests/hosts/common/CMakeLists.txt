# What the tests of loaders, contexts and hosts share.
add_library(observe STATIC observe.c)
target_link_libraries(observe PUBLIC ${CMAKE_DL_LIBS} m)

add_library(scene_linked STATIC scene.c)
add_library(scene_looked_up STATIC scene.c)
target_compile_definitions(scene_looked_up PUBLIC SCENE_LOOKED_UP)
foreach(scene scene_linked scene_looked_up)
  target_compile_options(${scene} PRIVATE -O0 -g)
  target_link_libraries(${scene} PUBLIC observe)
endforeach()

add_library(idle_gl SHARED idle_gl.c)
set_target_properties(idle_gl PROPERTIES C_VISIBILITY_PRESET default)
# Like `headless`, but on the driver that does nothing.
add_library(headless_idle STATIC ${PROJECT_SOURCE_DIR}/tests/support/headless.c)
target_link_libraries(headless_idle PUBLIC idle_gl)
