/* Renders the document on stdin, so that the tests can give the page what no log would. */
#include "report/html/html.h"

#include <stdlib.h>

int main(void)
{
    char *json = NULL;
    size_t capacity = 0;
    cJSON *document = getdelim(&json, &capacity, '\0', stdin) > 0 ? cJSON_Parse(json) : NULL;
    bool rendered = document && tgl_render_html(document, stdout);
    cJSON_Delete(document);
    free(json);
    return rendered ? EXIT_SUCCESS : EXIT_FAILURE;
}
