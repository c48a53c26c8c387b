#include "interpose/log/append.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static struct stat first_stderr;

/* While it lasts, no signal or cancellation can cut a line short. */
struct shelter {
    sigset_t mask, pending;
    int cancel_state;
};

static void enter_shelter(struct shelter *shelter)
{
    sigset_t all;
    sigfillset(&all);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &shelter->cancel_state);
    pthread_sigmask(SIG_BLOCK, &all, &shelter->mask);
    sigpending(&shelter->pending);
}

/* A failed write may have raised a signal, which is not the program's to get. */
static void leave_shelter(const struct shelter *shelter, int error)
{
    int raised = error == EPIPE ? SIGPIPE : SIGXFSZ;
    if ((error == EPIPE || error == EFBIG) && !sigismember(&shelter->pending, raised)) {
        sigset_t one;
        sigemptyset(&one);
        sigaddset(&one, raised);
        sigtimedwait(&one, NULL, &(struct timespec){0});
    }
    pthread_sigmask(SIG_SETMASK, &shelter->mask, NULL);
    pthread_setcancelstate(shelter->cancel_state, NULL);
}

static int write_all(int file, const char *text, size_t length, size_t *written)
{
    for (*written = 0; *written < length;) {
        ssize_t count = write(file, text + *written, length - *written);
        if (count <= 0)
            return count < 0 ? errno : EIO;
        *written += (size_t)count;
    }
    return 0;
}

static int append_to(int file, const char *line, off_t *offset)
{
    size_t written;
    /* Only the opening must not wait, as it would on a FIFO with no reader. */
    fcntl(file, F_SETFL, O_APPEND);
    int error = write_all(file, line, strlen(line), &written);
    off_t end = lseek(file, 0, SEEK_CUR);
    *offset = end < 0 ? -1 : end - (off_t)written;
    struct stat status;
    bool torn = error && written && fstat(file, &status) == 0 && status.st_size == end;
    if (torn && ftruncate(file, *offset) != 0)
        *offset = -1;
    return error;
}

int tgl_append_line(const char *path, const char *line, off_t *offset)
{
    struct shelter shelter;
    enter_shelter(&shelter);
    int file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, 0666);
    int error = file < 0 ? errno : append_to(file, line, offset);
    if (file >= 0 && close(file) != 0 && !error)
        error = errno;
    leave_shelter(&shelter, error);
    return error;
}

static int open_to_edit(const char *path)
{
    return open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
}

bool tgl_overwrite(const char *path, off_t offset, const char *before, const char *after)
{
    struct shelter shelter;
    char found[TGL_LONGEST_OVERWRITE];
    size_t length = strnlen(before, sizeof found);
    enter_shelter(&shelter);
    int file = open_to_edit(path);
    bool is_there = file >= 0 && pread(file, found, length, offset) == (ssize_t)length &&
                    memcmp(found, before, length) == 0;
    int error = is_there && pwrite(file, after, length, offset) < 0 ? errno : 0;
    if (file >= 0)
        close(file);
    leave_shelter(&shelter, error);
    return is_there && !error;
}

void *tgl_map_file(const char *path, off_t offset, size_t size)
{
    struct shelter shelter;
    void *pages = MAP_FAILED;
    enter_shelter(&shelter);
    int file = open_to_edit(path);
    if (file >= 0) {
        pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, offset);
        close(file);
    }
    leave_shelter(&shelter, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

bool tgl_move_into_file(const char *path, void *pages, size_t size)
{
    struct shelter shelter;
    size_t written;
    enter_shelter(&shelter);
    int file = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    /* With every byte written now, a disk that fills later raises no SIGBUS. */
    int error = file < 0 ? errno : write_all(file, pages, size, &written);
    bool moved =
        !error && flock(file, LOCK_EX | LOCK_NB) == 0 &&
        mmap(pages, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, file, 0) != MAP_FAILED;
    if (file >= 0)
        close(file);
    if (file >= 0 && !moved)
        unlink(path);
    leave_shelter(&shelter, error);
    return moved;
}

void tgl_remember_stderr(void)
{
    fstat(STDERR_FILENO, &first_stderr);
}

void tgl_write_stderr(const char *line)
{
    struct stat now;
    if (fstat(STDERR_FILENO, &now) != 0 || now.st_dev != first_stderr.st_dev ||
        now.st_ino != first_stderr.st_ino)
        return;
    struct shelter shelter;
    size_t written;
    enter_shelter(&shelter);
    leave_shelter(&shelter, write_all(STDERR_FILENO, line, strlen(line), &written));
}
