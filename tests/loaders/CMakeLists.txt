foreach(module x11 glx opengl osmesa glut sdl2 glfw3 glew epoxy)
  pkg_check_modules(LOADER_${module} REQUIRED IMPORTED_TARGET ${module})
  set(${module} PkgConfig::LOADER_${module})
endforeach()

foreach(way linked looked_up)
  add_library(windows_${way} STATIC windows/glx.c windows/egl.c windows/osmesa.c)
  target_link_libraries(windows_${way} PUBLIC scene_${way} ${x11})
endforeach()

# linked_loader(NAME API LIBRARY...)
function(linked_loader name api)
  tgl_test_program(loader_${name} SOURCES linked.c LIBRARIES windows_linked ${ARGN})
  target_compile_definitions(loader_${name} PRIVATE WINDOW=${api}_window)
endfunction()
linked_loader(gl_glx glx PkgConfig::GL)
linked_loader(gl_egl egl PkgConfig::GL PkgConfig::EGL)
linked_loader(opengl_glx glx ${opengl} ${glx})
linked_loader(opengl_egl egl ${opengl} PkgConfig::EGL)
linked_loader(osmesa osmesa ${osmesa})
linked_loader(fixed_address glx PkgConfig::GL -no-pie)

# plug_in(NAME API LIBRARY...): linked.c as a module, with `main` as its entry.
function(plug_in name api)
  add_library(plug_in_${name} MODULE linked.c)
  target_compile_definitions(plug_in_${name} PRIVATE WINDOW=${api}_window)
  target_link_libraries(plug_in_${name} PRIVATE windows_linked ${ARGN})
  set_target_properties(plug_in_${name} PROPERTIES C_VISIBILITY_PRESET default)
endfunction()
plug_in(glx glx PkgConfig::GL)
plug_in(egl egl ${opengl} PkgConfig::EGL)
plug_in(osmesa osmesa ${osmesa})
tgl_test_program(loader_plug_ins SOURCES plug_ins.c LIBRARIES observe)

tgl_test_program(loader_looked_up SOURCES looked_up.c LIBRARIES windows_looked_up)
add_library(plug_in_looked_up MODULE looked_up.c)
target_link_libraries(plug_in_looked_up PRIVATE windows_looked_up -Wl,--no-as-needed PkgConfig::GL)
set_target_properties(plug_in_looked_up PROPERTIES C_VISIBILITY_PRESET default)

# The same questions to dlsym from a program, a library that it links and a plug-in.
foreach(asker library plug_in)
  add_library(asker_${asker} SHARED asker.c)
  target_compile_options(asker_${asker} PRIVATE -O0)
  set_target_properties(asker_${asker} PROPERTIES C_VISIBILITY_PRESET default)
endforeach()
target_link_libraries(asker_plug_in PRIVATE -Wl,--no-as-needed PkgConfig::GL)
add_library(asker_parent MODULE asker_parent.c)
target_link_libraries(asker_parent PRIVATE -Wl,--no-as-needed asker_library PkgConfig::GL)
tgl_test_program(loader_asking SOURCES asking.c asker.c LIBRARIES ${CMAKE_DL_LIBS})

tgl_test_program(loader_weak SOURCES weak.c)
tgl_test_program(loader_weak_gl SOURCES weak.c LIBRARIES -Wl,--no-as-needed PkgConfig::GL)
tgl_test_program(loader_apart SOURCES apart.c LIBRARIES observe)

tgl_test_program(loader_freeglut SOURCES toolkits/freeglut.c
                 LIBRARIES scene_linked ${glut} PkgConfig::GL)
tgl_test_program(loader_sdl2 SOURCES toolkits/sdl2.c LIBRARIES scene_looked_up ${sdl2})
tgl_test_program(loader_glfw SOURCES toolkits/glfw.c LIBRARIES scene_looked_up ${glfw3})
# These two turn GL's names into their own pointers, so the scene is compiled with their headers.
set(scene ${PROJECT_SOURCE_DIR}/tests/hosts/common/scene.c)
tgl_test_program(loader_glew SOURCES toolkits/glew.c ${scene}
                 LIBRARIES windows_linked ${glew} PkgConfig::GL)
target_compile_options(loader_glew PRIVATE -include GL/glew.h)
tgl_test_program(loader_epoxy SOURCES linked.c windows/glx.c ${scene}
                 LIBRARIES observe ${epoxy} ${x11})
target_compile_options(loader_epoxy PRIVATE -include epoxy/glx.h -DWINDOW=glx_window)

tgl_pytest()
