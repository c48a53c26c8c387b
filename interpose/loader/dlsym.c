/* The hooks on dlsym, dlerror and dlclose.
 *
 * glibc gives RTLD_NEXT and RTLD_DEFAULT their meaning from the return address. So dlsym is a
 * trampoline: tgl_route_dlsym picks a function, which is then jumped to, not called. */
#include "interpose/loader/dlsym.h"

#include "interpose/contexts/session.h"
#include "interpose/entry.h"
#include "interpose/loader/modules.h"
#include "interpose/loader/scopes.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Put before a name, so that its lookup fails as it would without the shim's own definition. */
#define HIDING_MARK "\x1f"
/* Put before a pending message, which a failed lookup of it then makes pending again. */
#define CARRYING_MARK "\x1e"

typedef void *dlsym_function(void *handle, const char *name);

struct request {
    void *handle;
    const char *name;
};

static dlsym_function *libc_dlsym(void)
{
    static const char *const versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.0",
                                           "GLIBC_2.4"};
    static _Atomic(dlsym_function *) known;
    for (size_t i = 0; !known && i < TGL_COUNT_OF(versions); i++)
        known = (dlsym_function *)dlvsym(RTLD_NEXT, "dlsym", versions[i]);
    return known;
}

void *tgl_libc_dlsym(void *handle, const char *name)
{
    /* Volatile, so that this is no tail call and RTLD_NEXT means after the shim. */
    void *volatile found = libc_dlsym()(handle, name);
    return found;
}

/* Another tool's hook, or else the C library's. */
static dlsym_function *next_dlsym(void)
{
    static _Atomic(dlsym_function *) known;
    if (!known)
        known = (dlsym_function *)tgl_libc_dlsym(RTLD_NEXT, "dlsym");
    return known;
}

void *tgl_next_dlsym(void *handle, const char *name)
{
    void *volatile found = next_dlsym()(handle, name);
    return found;
}

static bool starts_family(const char *name, const char *prefix)
{
    for (; *prefix && *name == *prefix; prefix++)
        name++;
    return !*prefix && *name >= 'A' && *name <= 'Z';
}

/* The first test uses no library function: a sanitizer's start-up comes through here, with names
 * such as "glob". */
static bool is_wrapped(const char *name)
{
    enum tgl_call_id id;
    return name &&
           (starts_family(name, "gl") || starts_family(name, "egl") ||
            starts_family(name, "OSMesa")) &&
           tgl_call_find(name, &id);
}

/* The jump's target when the answer is known already, and has been put in place of the handle. */
static void *give_handle(void *handle, const char *name)
{
    (void)name;
    return handle;
}

static dlsym_function *route_wrapped(struct request *request, const void *caller)
{
    static _Thread_local char hidden_name[sizeof HIDING_MARK + sizeof tgl_calls->name]
        __attribute__((tls_model("initial-exec")));
    struct tgl_answer answer = tgl_look_up_for(caller, request->handle, request->name);
    if (answer.kind == TGL_FOUND) {
        request->handle = answer.function;
        return give_handle;
    }
    if (answer.kind == TGL_MISSING) {
        snprintf(hidden_name, sizeof hidden_name, HIDING_MARK "%s", request->name);
        request->name = hidden_name;
    }
    return next_dlsym();
}

dlsym_function *tgl_route_dlsym(struct request *request, const void *caller);

__attribute__((used)) dlsym_function *tgl_route_dlsym(struct request *request, const void *caller)
{
    struct tgl_immediate *gate = tgl_thread.gate;
    if (gate == TGL_GATE_BUSY || !is_wrapped(request->name))
        return next_dlsym();
    int error = errno;
    tgl_thread.gate = TGL_GATE_BUSY;
    dlsym_function *target = route_wrapped(request, caller);
    tgl_thread.gate = gate;
    errno = error;
    return target;
}

#define TRAMPOLINE(body)                                                                           \
    __asm__(                                                                                       \
        ".pushsection .text\n.globl dlsym\n.type dlsym, @function\ndlsym:\n.cfi_startproc\n" body  \
        ".cfi_endproc\n.size dlsym, .-dlsym\n.popsection")

#if defined(__x86_64__)
TRAMPOLINE("endbr64\n"
           "sub $24, %rsp\n"
           ".cfi_adjust_cfa_offset 24\n"
           "mov %rdi, (%rsp)\n"
           "mov %rsi, 8(%rsp)\n"
           "mov %rsp, %rdi\n"
           "mov 24(%rsp), %rsi\n"
           "call tgl_route_dlsym\n"
           "mov (%rsp), %rdi\n"
           "mov 8(%rsp), %rsi\n"
           "add $24, %rsp\n"
           ".cfi_adjust_cfa_offset -24\n"
           "jmp *%rax\n");
#elif defined(__i386__)
/* The arguments already lie on the stack as a request. */
TRAMPOLINE("lea 4(%esp), %eax\n"
           "sub $12, %esp\n"
           ".cfi_adjust_cfa_offset 12\n"
           "mov %eax, (%esp)\n"
           "mov 12(%esp), %eax\n"
           "mov %eax, 4(%esp)\n"
           "call tgl_route_dlsym\n"
           "add $12, %esp\n"
           ".cfi_adjust_cfa_offset -12\n"
           "jmp *%eax\n");
#else
/* Elsewhere the compiler makes the jump, as a sibling call. */
TGL_EXPORT void *dlsym(void *restrict handle, const char *restrict name)
{
    static _Thread_local struct request request;
    request = (struct request){handle, name};
    dlsym_function *target = tgl_route_dlsym(&request, __builtin_return_address(0));
    return target(request.handle, request.name);
}
#endif

static void *next_function(_Atomic(void *) *known, const char *name)
{
    if (!*known)
        *known = tgl_symbol_loaded_at_start(name);
    return *known;
}

TGL_EXPORT char *dlerror(void)
{
    static _Atomic(void *) next;
    char *message = ((char *(*)(void))next_function(&next, "dlerror"))();
    char *carried = message ? strstr(message, " " CARRYING_MARK) : NULL;
    if (carried)
        return carried + 2;
    char *mark = message ? strstr(message, " " HIDING_MARK) : NULL;
    if (mark)
        memmove(mark + 1, mark + 2, strlen(mark + 2) + 1);
    return message;
}

void *tgl_load_privately(const char *library, const char *name)
{
    const char *pending = dlerror();
    char *carrier = NULL;
    if (pending && asprintf(&carrier, CARRYING_MARK "%s", pending) < 0)
        carrier = NULL;
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    void *found = handle ? tgl_libc_dlsym(handle, name) : NULL;
    dlerror();
    if (carrier)
        tgl_libc_dlsym(RTLD_DEFAULT, carrier);
    free(carrier);
    return found;
}

TGL_EXPORT int dlclose(void *handle)
{
    static _Atomic(void *) next;
    int status = ((int (*)(void *))next_function(&next, "dlclose"))(handle);
    int error = errno;
    tgl_banks_forget_unloaded();
    tgl_leave_unloaded_context();
    errno = error;
    return status;
}
