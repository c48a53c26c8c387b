tgl_test_program(host_crowd SOURCES crowd.c LIBRARIES headless scene_linked Threads::Threads)
tgl_test_program(host_crowd_idle SOURCES crowd.c
                 LIBRARIES scene_linked headless_idle Threads::Threads)
add_custom_target(threads_tests DEPENDS texgenlint texgenlint_shim host_crowd host_crowd_idle)
tgl_pytest()
set_property(TEST threads APPEND PROPERTY LABELS threads)

# Two threads in one context race inside the shadow. If that went unseen, so would a real fault.
if(TEXGENLINT_SANITIZE MATCHES thread)
  add_test(NAME threads_can_fail
           COMMAND texgenlint run --log can-fail.jsonl $<TARGET_FILE:host_crowd_idle> one-context)
  set_tests_properties(threads_can_fail PROPERTIES LABELS threads
                       PASS_REGULAR_EXPRESSION "data race.*libtexgenlint")
endif()
