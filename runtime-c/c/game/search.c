#include "search.h"

#include <stdlib.h>

#include "../heap.h"
#include "../host.h"

enum { CACHE_LINE = 64, SMALLEST_SPACE = 1 << 20, SMALL_PAGES_UP_TO = 2 << 20 };

/* Sorting the rest of a long list would cost more than it saves. */
enum { MOST_SORTED = 48 };

mrt_space mrt_space_reserve(size_t size)
{
    while (size > mrt_host_memory() / 2)
        size /= 2;
    char *block;
    while (!(block = malloc(size + CACHE_LINE))) {
        size /= 2;
        if (size < SMALLEST_SPACE)
            mrt_out_of_memory();
    }
    if (size > SMALL_PAGES_UP_TO)
        mrt_host_prefer_large_pages(block + SMALL_PAGES_UP_TO, size - SMALL_PAGES_UP_TO);
    return (mrt_space){block + CACHE_LINE - (uintptr_t)block % CACHE_LINE, size, block};
}

void mrt_space_free(mrt_space *space)
{
    free(space->block);
    *space = (mrt_space){0};
}

void *mrt_search_allocate(size_t size)
{
    void *block = calloc(1, size);
    if (!block)
        mrt_out_of_memory();
    return block;
}

int64_t mrt_take_ranked(int64_t *ranks, int64_t next, int64_t count)
{
    int64_t best = next;
    for (int64_t i = next + 1; i < count && next < MOST_SORTED; i++)
        best = ranks[i] > ranks[best] ? i : best;
    int64_t rank = ranks[best];
    ranks[best] = ranks[next];
    ranks[next] = rank;
    return mrt_number_in(rank);
}

size_t mrt_moves_extend(mrt_moves *moves, size_t words)
{
    while (moves->room - moves->used < words)
        mrt_moves_grow(moves);
    moves->used += words;
    return moves->used - words;
}
