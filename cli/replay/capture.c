/* Asks apitrace what a file holds. */
#include "cli/process/output.h"
#include "cli/process/program.h"
#include "cli/process/spawn.h"
#include "cli/replay/replay.h"
#include "report/support/text.h"

#include <cJSON.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define HOW_TO_CAPTURE "`apitrace trace --api gl|egl -o FILE.trace PROGRAM` makes one"

static bool is_readable(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0 || access(path, R_OK) != 0)
        tgl_complain("cannot read %s: %s", path, strerror(errno));
    else if (!S_ISREG(file.st_mode) || file.st_size == 0)
        tgl_complain("%s is not an apitrace capture: it is %s; " HOW_TO_CAPTURE, path,
                     S_ISREG(file.st_mode) ? "empty" : "not a regular file");
    else
        return true;
    return false;
}

static bool is_installed(const char *tool)
{
    bool found = tgl_program_exists(tool);
    if (!found)
        tgl_complain("replay needs %s, which is not on PATH; install the package apitrace", tool);
    return found;
}

/* The answer of `apitrace info`, or NULL. */
static cJSON *ask(char *path, int output, int errors)
{
    char *argv[] = {"apitrace", "info", path, NULL};
    int status = 0;
    pid_t child = tgl_spawn(&(struct tgl_launch){argv, output, errors, .detached = true}, &status);
    if (child < 0)
        return NULL;
    waitpid(child, &status, 0);
    char *text = tgl_output_read(output);
    /* It does not escape the file's name, which comes first. */
    const char *rest = strstr(text, "\n  \"ContainerVersion\"");
    char *object = tgl_format("{%s", rest ? rest : "");
    cJSON *answer = cJSON_Parse(object);
    free(object);
    free(text);
    /* Given a file of some other kind, it aborts with words that help nobody. */
    if (!answer && !WIFSIGNALED(status))
        tgl_output_show(errors, "apitrace");
    return answer;
}

static bool read_answer(const cJSON *answer, const char *name, struct tgl_capture *capture)
{
    const char *api = cJSON_GetStringValue(cJSON_GetObjectItem(answer, "API"));
    if (!api || !(cJSON_GetNumberValue(cJSON_GetObjectItem(answer, "ContainerVersion")) > 0)) {
        tgl_complain("%s is not an apitrace capture, or is damaged; " HOW_TO_CAPTURE, name);
        return false;
    }
    if (strstr(api, "Direct")) {
        tgl_complain("%s is a capture of %s, not of OpenGL; " HOW_TO_CAPTURE, name, api);
        return false;
    }
    capture->retracer = strstr(api, "EGL") ? "eglretrace" : strstr(api, "GL") ? "glretrace" : NULL;
    capture->frames = cJSON_GetNumberValue(cJSON_GetObjectItem(answer, "FramesCount"));
    capture->truncated = tgl_capture_is_truncated(capture->path);
    return !capture->retracer || is_installed(capture->retracer);
}

bool tgl_capture_examine(const char *path, struct tgl_capture *capture)
{
    /* The prefix keeps the path from being taken for an option. */
    *capture = (struct tgl_capture){.path = tgl_format("%s%s", path[0] == '-' ? "./" : "", path)};
    if (!is_readable(path) || !is_installed("apitrace"))
        return false;
    int output = tgl_output_catcher(), errors = tgl_output_catcher();
    if (output < 0 || errors < 0)
        return false;
    cJSON *answer = ask(capture->path, output, errors);
    bool usable = read_answer(answer, path, capture);
    cJSON_Delete(answer);
    close(output);
    close(errors);
    return usable;
}
