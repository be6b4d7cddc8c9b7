/* Memory for strings, matrices and objects, and their reference counts. */
#ifndef MATREL_HEAP_H
#define MATREL_HEAP_H

#include <stdbool.h>
#include <stddef.h>

#include "matrel_rt.h"

#ifdef MRT_SANITISED
/* Every block comes from malloc, where the sanitiser can watch it. */
#define MRT_LARGEST_POOLED 0
#else
#define MRT_LARGEST_POOLED 1024
#endif
#define MRT_ALIGNMENT 16

static inline size_t mrt_size_class(uint64_t size) { return (size_t)((size + MRT_ALIGNMENT - 1) / MRT_ALIGNMENT); }

/* The bytes that all threads hold from the system. */
uint64_t mrt_heap_taken(void);

/* A block that no free list can supply. A pooled one is always zeroed. */
void *mrt_allocate_fresh(uint64_t size, bool zeroed);
void mrt_deallocate_large(void *block, uint64_t size);

/* At least one byte, aligned to MRT_ALIGNMENT, or NULL when memory has run out. */
static inline void *mrt_try_allocate(uint64_t size)
{
    if (size > MRT_LARGEST_POOLED || !mrt_free_blocks[mrt_size_class(size)])
        return mrt_allocate_fresh(size, false);
    void **block = mrt_free_blocks[mrt_size_class(size)];
    mrt_free_blocks[mrt_size_class(size)] = *block;
    __builtin_prefetch(*block);
    mrt_live_blocks++;
    return block;
}

_Noreturn void mrt_out_of_memory_at(int64_t line, int64_t column);

/* For the callers that know no source position. */
_Noreturn static inline void mrt_out_of_memory(void) { mrt_out_of_memory_at(1, 1); }

/* Ends the program when memory has run out. */
static inline void *mrt_allocate(uint64_t size)
{
    void *block = mrt_try_allocate(size);
    if (!block)
        mrt_out_of_memory();
    return block;
}

/* `size` is the one that the block was allocated with. */
static inline void mrt_deallocate(void *block, uint64_t size)
{
    mrt_live_blocks--;
    if (size > MRT_LARGEST_POOLED) {
        mrt_deallocate_large(block, size);
        return;
    }
    *(void **)block = mrt_free_blocks[mrt_size_class(size)];
    mrt_free_blocks[mrt_size_class(size)] = block;
}

/* Gives a block, or NULL with size 0, a new size and keeps the bytes that fit. NULL when memory has run out. */
void *mrt_try_reallocate(void *block, uint64_t size, uint64_t new_size);

/* The same, but it ends the program then. */
void *mrt_reallocate(void *block, uint64_t size, uint64_t new_size);

/* The same for a buffer that may last as long as the program, and so is no leak. */
void *mrt_reallocate_lasting(void *block, uint64_t size, uint64_t new_size);

/* A thread's unused small blocks. Slabs never go back to the system, so a thread that ends hands these on. */
typedef struct {
    void *free_blocks[sizeof mrt_free_blocks / sizeof *mrt_free_blocks];
    char *unused;
    size_t unused_size;
} mrt_pools;

void mrt_swap_pools(mrt_pools *other);

/* For a thread that frees what others allocated: up to `most` unused blocks of each size go to the next to lack one. */
void mrt_give_up_blocks(int64_t most);

/* These give a copy that shares nothing with the original, which they only read. */
mrt_word mrt_clone_word(mrt_word word);
mrt_list mrt_clone_list(mrt_list list);
/* For mrt_clone_word. */
bool mrt_is_set(const mrt_object *object);

static inline mrt_word mrt_word_of_object(const void *object) { return (mrt_word)(MRT_HEAP_TAG | (uintptr_t)object); }

static inline mrt_word mrt_retain(mrt_word word)
{
    if (MRT_IS_HEAP(word))
        ((mrt_object *)MRT_ADDRESS(word))->references++;
    return word;
}

static inline void mrt_release(mrt_word word)
{
    if (MRT_IS_HEAP(word) && --((mrt_object *)MRT_ADDRESS(word))->references == 0)
        mrt_free(word);
}

#endif
