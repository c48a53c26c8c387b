/* The limits of a scan, and its memory. */
#include "shadow/programs/scan/scanner.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* A step is about one token handled once. */
#define MOST_STEPS ((size_t)4 << 20)
#define MOST_BYTES ((size_t)32 << 20)
#define MOST_STACK ((size_t)64 << 10)
#define BLOCK_SIZE ((size_t)32 << 10)

struct tgl_block {
    struct tgl_block *next;
    size_t size, used;
    alignas(max_align_t) unsigned char bytes[];
};

struct tgl_scanner *tgl_scanner_create(void)
{
    struct tgl_scanner *scanner = calloc(1, sizeof *scanner);
    if (scanner)
        scanner->steps_left = MOST_STEPS;
    return scanner;
}

enum tgl_scan_end tgl_scanner_run(struct tgl_scanner *scanner,
                                  void (*scan)(struct tgl_scanner *scanner, void *job), void *job)
{
    scanner->end = TGL_SCAN_DONE;
    scanner->bytes_left = MOST_BYTES;
    scanner->stack_top = (uintptr_t)__builtin_frame_address(0);
    scanner->words = NULL;
    if (setjmp(scanner->escape) == 0)
        scan(scanner, job);
    while (scanner->blocks) {
        struct tgl_block *block = scanner->blocks;
        scanner->blocks = block->next;
        free(block);
    }
    return scanner->end;
}

void tgl_scan_stop(struct tgl_scanner *scanner, enum tgl_scan_end end)
{
    scanner->end = end;
    longjmp(scanner->escape, 1);
}

void tgl_mind_stack(struct tgl_scanner *scanner)
{
    tgl_scan_require(scanner,
                     scanner->stack_top - (uintptr_t)__builtin_frame_address(0) <= MOST_STACK);
}

void *tgl_scan_allocate(struct tgl_scanner *scanner, size_t size)
{
    size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    struct tgl_block *block = scanner->blocks;
    if (!block || size > block->size - block->used) {
        size_t room = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        block = room <= scanner->bytes_left ? malloc(sizeof *block + room) : NULL;
        if (!block)
            tgl_scan_stop(scanner, TGL_SCAN_GAVE_UP);
        *block = (struct tgl_block){scanner->blocks, room, 0};
        scanner->blocks = block;
        scanner->bytes_left -= room;
    }
    block->used += size;
    return memset(block->bytes + block->used - size, 0, size);
}

void *tgl_scan_grow(struct tgl_scanner *scanner, void *array, unsigned *capacity, unsigned needed,
                    size_t item_size)
{
    if (needed <= *capacity)
        return array;
    tgl_scan_require(scanner, needed <= MOST_BYTES / item_size);
    unsigned larger = 2 * needed + 2;
    void *moved = tgl_scan_allocate(scanner, larger * item_size);
    if (array)
        memcpy(moved, array, *capacity * item_size);
    *capacity = larger;
    return moved;
}
