/* Small blocks are cut from slabs and recycled by size class; large ones come from malloc. */
#include "heap.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

enum { SLAB_SIZE = 64 << 10 };

MRT_PER_THREAD void *mrt_free_blocks[];
MRT_PER_THREAD int64_t mrt_live_blocks;

/* The rest of this thread's slab. */
static MRT_PER_THREAD char *unused;
static MRT_PER_THREAD size_t unused_size;

static _Atomic uint64_t total_taken;

/* As mrt_free_blocks, for any thread. A list is only ever taken whole. */
static _Atomic(void *) given_up[sizeof mrt_free_blocks / sizeof *mrt_free_blocks];

uint64_t mrt_heap_taken(void) { return total_taken; }

/* The system promises memory that it lacks, and kills the program that uses it. A budget makes that an error. */
static bool is_within_budget(uint64_t size)
{
    uint64_t budget = mrt_host_memory() / 4 * 3;
    return size <= budget && total_taken + size <= budget;
}

static void *take_from_system(uint64_t size, bool zeroed)
{
    if (!is_within_budget(size))
        return NULL;
    void *block = zeroed ? calloc(1, (size_t)size) : malloc((size_t)size);
    if (block)
        total_taken += size;
    return block;
}

static void *cut_from_slab(size_t size)
{
    if (unused_size < size) {
        char *slab = take_from_system(SLAB_SIZE, true);
        if (!slab)
            return NULL;
        unused = slab;
        unused_size = SLAB_SIZE;
    }
    void *block = unused;
    unused += size;
    unused_size -= size;
    return block;
}

void mrt_give_up_blocks(int64_t most)
{
    for (size_t class = 0; class < sizeof given_up / sizeof *given_up; class++) {
        void **first = mrt_free_blocks[class], **last = first;
        if (!first)
            continue;
        for (int64_t count = 1; count < most && *last; count++)
            last = *last;
        mrt_free_blocks[class] = *last;
        *last = NULL;
        while (!atomic_compare_exchange_weak(&given_up[class], last, first))
            ;
    }
}

static void *take_small(size_t class)
{
    void **block = given_up[class] && !mrt_free_blocks[class] ? atomic_exchange(&given_up[class], NULL) : NULL;
    if (!block)
        return cut_from_slab(class * MRT_ALIGNMENT);
    mrt_free_blocks[class] = *block;
    return memset(block, 0, class * MRT_ALIGNMENT);
}

void *mrt_allocate_fresh(uint64_t size, bool zeroed)
{
    bool is_large = size > MRT_LARGEST_POOLED;
    void *block = is_large ? take_from_system(size, zeroed) : take_small(mrt_size_class(size));
    mrt_live_blocks += block != NULL;
    return block;
}

void mrt_deallocate_large(void *block, uint64_t size)
{
    total_taken -= size;
    free(block);
}

void *mrt_try_reallocate(void *block, uint64_t size, uint64_t new_size)
{
    /* The system moves a large block without copying it, so the old and the new never take memory together. */
    if (size > MRT_LARGEST_POOLED && new_size > size) {
        void *moved = is_within_budget(new_size - size) ? realloc(block, (size_t)new_size) : NULL;
        total_taken += moved ? new_size - size : 0;
        return moved;
    }
    void *moved = mrt_try_allocate(new_size);
    if (moved && block) {
        memcpy(moved, block, (size_t)(size < new_size ? size : new_size));
        mrt_deallocate(block, size);
    }
    return moved;
}

void *mrt_reallocate(void *block, uint64_t size, uint64_t new_size)
{
    void *moved = mrt_try_reallocate(block, size, new_size);
    if (!moved)
        mrt_out_of_memory();
    return moved;
}

void *mrt_reallocate_lasting(void *block, uint64_t size, uint64_t new_size)
{
    mrt_live_blocks -= block == NULL;
    return mrt_reallocate(block, size, new_size);
}

void mrt_swap_pools(mrt_pools *other)
{
    mrt_pools own = {.unused = unused, .unused_size = unused_size};
    memcpy(own.free_blocks, mrt_free_blocks, sizeof own.free_blocks);
    memcpy(mrt_free_blocks, other->free_blocks, sizeof own.free_blocks);
    unused = other->unused;
    unused_size = other->unused_size;
    *other = own;
}

/* Objects that die while another is being destroyed wait in a list, linked through their spent counts. */
void mrt_free(mrt_word word)
{
    static MRT_PER_THREAD mrt_object *waiting;
    static MRT_PER_THREAD bool is_destroying;

    mrt_object *object = MRT_ADDRESS(word);
    if (is_destroying) {
        object->references = (int64_t)(uintptr_t)waiting;
        waiting = object;
        return;
    }
    is_destroying = true;
    object->destroy(object);
    while (waiting) {
        object = waiting;
        waiting = (mrt_object *)(uintptr_t)object->references;
        object->destroy(object);
    }
    is_destroying = false;
}
