#include "report/symbols/source.h"

#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/symbols.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LONGEST_SHOWN_LINE 240
#define LARGEST_SOURCE (64L << 20)

void tgl_source_root_init(struct tgl_source_root *root, const char *path)
{
    *root = (struct tgl_source_root){0};
    if (!path)
        return;
    char *current = path[0] == '/' ? NULL : get_current_dir_name();
    char *whole = tgl_format("%s/%s", current ? current : "", path);
    root->given = tgl_tidy_path(whole);
    root->real = realpath(path, NULL);
    if (!root->real)
        root->real = tgl_tidy_path(whole);
    free(whole);
    free(current);
}

void tgl_source_root_free(struct tgl_source_root *root)
{
    free(root->given);
    free(root->real);
}

/* A file built in another checkout goes by the longest end of its path that is in this one. */
static const char *find_in_checkout(const char *folder, const char *file)
{
    for (const char *slash = file; (slash = strchr(slash, '/')); slash++) {
        char *path = tgl_format("%s%s", folder, slash);
        bool found = !strstr(slash, "/../") && tgl_is_regular_file(path);
        free(path);
        if (found)
            return slash + 1;
    }
    return NULL;
}

static void relativize_site(cJSON *site, void *data)
{
    const struct tgl_source_root *root = data;
    const char *file = tgl_json_text(site, "file");
    const char *below = tgl_path_below(file, root->given);
    if (!below)
        below = tgl_path_below(file, root->real);
    if (!below && file[0] == '/' && strncmp(file, "/usr/include/", strlen("/usr/include/")) != 0)
        below = find_in_checkout(root->real, file);
    if (below)
        tgl_json_set_text(site, "file", below);
}

void tgl_source_relativize(const struct tgl_source_root *root, cJSON *finding)
{
    if (root->real)
        tgl_visit_sites(finding, relativize_site, (void *)root);
}

static bool read_line(const char *path, uint64_t number, char *text, int size)
{
    int descriptor = tgl_open_regular_file(path);
    if (descriptor < 0)
        return false;
    FILE *file = tgl_must(fdopen(descriptor, "r"));
    int character = 0;
    for (long read = 0; number > 1 && character != EOF && read < LARGEST_SOURCE; read++) {
        character = getc_unlocked(file);
        number -= character == '\n';
    }
    bool found = number == 1 && fgets(text, size, file);
    fclose(file);
    return found;
}

void tgl_source_attach(const struct tgl_source_root *root, cJSON *finding)
{
    const cJSON *site = tgl_leading_site(finding);
    const char *file = tgl_json_text(site, "file");
    uint64_t line = tgl_json_count(site, "line");
    char *path = root->real && file[0] != '/' ? tgl_format("%s/%s", root->real, file)
                                              : tgl_format("%s", file);
    char text[LONGEST_SHOWN_LINE + 1];
    if (read_line(path, line, text, sizeof text)) {
        text[strcspn(text, "\r\n")] = '\0';
        for (char *tab = text; (tab = strchr(tab, '\t'));)
            *tab = ' ';
        cJSON *source = tgl_json_set(finding, "source", cJSON_CreateObject());
        tgl_json_set_count(source, "line", line);
        tgl_json_set_text(source, "text", text);
    }
    free(path);
}
