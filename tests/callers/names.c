/* Names of functions. The symbols follow the Itanium C++ ABI. */
#include "report/symbols/names.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

static void names_are_shortened(void **state)
{
    (void)state;
    static const char *const cases[][4] = {
        {"draw", "draw", "draw", "draw"},
        {"_Zebra", "_Zebra", "_Zebra", "_Zebra"},
        {"_ZNK3gfx3Sky4drawEi", "gfx::Sky::draw", "gfx::Sky::draw", "draw"},
        {"_ZN12_GLOBAL__N_14drawEv", "draw", "draw", "draw"},
        {"_ZN3Sky4nameB5cxx11Ev", "Sky::name", "Sky::name", "name"},
        {"_Z4drawIlEvPFvT_E", "draw<long>", "draw", "draw"},
        {"_ZN4MeshISt4pairIiiEE4drawEv", "Mesh<std::pair<int, int> >::draw", "Mesh::draw", "draw"},
        {"_ZN3SkyclEi", "Sky::operator()", "Sky::operator()", "operator()"},
        {"Sky::operator()", "Sky::operator()", "Sky::operator()", "operator()"},
        {"_ZN3SkyltERKS_", "Sky::operator<", "Sky::operator<", "operator<"},
        {"_ZN3SkycvbEv", "Sky::operator bool", "Sky::operator bool", "operator bool"},
        {"_ZZ4mainENKUlvE_clEv", "main::{lambda()#1}::operator()", "main::{lambda()#1}::operator()",
         "operator()"},
        {"<module>", "<module>", "<module>", "<module>"},
        {"draw.<locals>.ball", "draw.<locals>.ball", "draw.<locals>.ball", "ball"},
        {"", "", "", ""}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        char *whole = tgl_demangle(cases[index][0]);
        char *shorter = tgl_short_name(whole), *plain = tgl_plain_name(whole);
        assert_string_equal(shorter, cases[index][1]);
        assert_string_equal(plain, cases[index][2]);
        assert_string_equal(tgl_unqualified(plain), cases[index][3]);
        free(whole);
        free(shorter);
        free(plain);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(names_are_shortened)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
