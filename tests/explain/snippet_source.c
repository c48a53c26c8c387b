/* Prints the table's snippets as C functions, and a list of them for snippets.c. */
#include "shadow/catalog/catalog.h"

#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    /* The last rules' snippets show a driver's answers or a change, not a program's mistake. */
    const enum tgl_rule end = TGL_RULE_DRIVER_ERROR_MISMATCH;
    puts("#include \"tests/explain/snippets.h\"");
    for (enum tgl_rule rule = 0; rule < end; rule++) {
        printf("static void wrong_%d(void)\n{\n%s}\n", (int)rule, tgl_rule_info(rule)->wrong);
        printf("static void right_%d(void)\n{\n%s}\n", (int)rule, tgl_rule_info(rule)->right);
    }
    puts("const struct scenario snippets[] = {");
    for (enum tgl_rule rule = 0; rule < end; rule++) {
        printf("{\"wrong/%s\", wrong_%d},\n", tgl_rule_info(rule)->id, (int)rule);
        printf("{\"right/%s\", right_%d},\n", tgl_rule_info(rule)->id, (int)rule);
    }
    puts("};\nconst size_t snippet_count = COUNT_OF(snippets);");
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
