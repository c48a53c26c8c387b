/* Prints docs/rules.md from the table of rules. */
#include "shadow/catalog/catalog.h"

#include <stdio.h>
#include <stdlib.h>

static const char introduction[] =
    "# Rules\n\n"
    "<!-- Written from shadow/catalog/ by the build target rules-page. Edit the table there. "
    "-->\n\n"
    "`texgenlint explain RULE` prints the same texts.\n\n"
    "- An **error** is a call that the specification forbids. A call compiled into a display list "
    "is\n  judged when it executes. The `driver-` errors come from `--verify` and blame the "
    "driver.\n"
    "- A **warning** is legal GL that almost surely draws the wrong thing.\n"
    "- A **note** is often intended, and fails a run only with `--fail-on note`.\n\n"
    "A draw is judged on each unit whose coordinates reach the picture: a texture target is "
    "enabled\nthere, or the fragment shader surely reads them. Draws in `GL_SELECT` mode are not "
    "judged. The\nvertex source and `--exhaustive` change no finding, though a display list's "
    "neighbouring\n`glBegin`/`glEnd` pairs count as one occurrence. After `texgen-leak`, "
    "`non-finite` or `wrong-unit`,\nno other rule judges that unit's part in the draw. A finding "
    "is *withdrawn* when later calls show\nthat the program was right; it is then in no report.\n\n"
    "In the snippets, `draw_model()` draws a curved mesh with unit normals and no texture "
    "coordinates,\nand every target that is enabled has a complete texture bound.\n\n"
    "| Rule | Severity | When |\n|---|---|---|\n";

static void print_rule(const struct tgl_rule_info *rule)
{
    printf("\n## %s\n\n%s (%s).\n\n%s\n\n", rule->id, rule->summary,
           tgl_severity_name(rule->severity), rule->cause);
    if (rule->fires)
        printf("Fires: %s\n\nSilent: %s\n\n", rule->fires, rule->silent);
    printf("Wrong:\n\n```c\n%s```\n\nRight:\n\n```c\n%s```\n\n", rule->wrong, rule->right);
    printf("Hint: %s.\n\nSee %s.\n", rule->hint, rule->section);
}

int main(void)
{
    fputs(introduction, stdout);
    for (enum tgl_rule each = 0; each < TGL_RULE_COUNT; each++) {
        const struct tgl_rule_info *rule = tgl_rule_info(each);
        printf("| [`%s`](#%s) | %s | %s |\n", rule->id, rule->id, tgl_severity_name(rule->severity),
               rule->summary);
    }
    for (enum tgl_rule each = 0; each < TGL_RULE_COUNT; each++)
        print_rule(tgl_rule_info(each));
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
