# A user's project, which the tests copy and build against an installed texgenlint.
cmake_minimum_required(VERSION 3.18)
project(outside C)
enable_testing()

find_package(texgenlint 0.2 REQUIRED)
set(TEXGENLINT_BASELINE baseline.json)
set(TEXGENLINT_SUPPRESS accepted.supp)

texgenlint_add_test(NAME mirror COMMAND game mirror "a;b" "c d")
texgenlint_add_test(NAME sky/night COMMAND $<TARGET_FILE:game> sky OPTIONS --min-draws 1)
if(NOT WITHOUT_HUD)
  texgenlint_add_test(NAME hud COMMAND sh -c "./game hud")
endif()
texgenlint_add_report()
texgenlint_add_report(FORMAT json OUTPUT merged.json OPTIONS --fail-on never)

add_executable(game game.c)
target_compile_options(game PRIVATE -g)
target_link_libraries(game PRIVATE GL glut)
