/* What the bot's and the solver's searches share. */
#ifndef MATREL_SEARCH_H
#define MATREL_SEARCH_H

#include "rules.h"

/* For a tree or a table. The rest of 256 MB is for stacks, states and the program. */
enum { MRT_SEARCH_BYTES = 192 << 20 };

/* Memory that is not cleared, so that it costs nothing until it is used. It starts on a cache line. */
typedef struct {
    char *bytes;
    size_t size;
    void *block;
} mrt_space;

/* It may be smaller than asked, where memory is short. */
mrt_space mrt_space_reserve(size_t size);
void mrt_space_free(mrt_space *space);

/* Zeroed, for `free`. It fails when memory has run out. */
void *mrt_search_allocate(size_t size);

static inline uint64_t mrt_search_random(uint64_t *stream)
{
    uint64_t mixed = *stream += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ mixed >> 31;
}

/* A number below `count`, which is at most 2^32, by the high bits of `bits`. */
static inline size_t mrt_scaled_to(uint64_t bits, uint64_t count) { return (size_t)((bits >> 32) * count >> 32); }

/* At least 1. */
static inline int mrt_bit_length(uint64_t number) { return 64 - __builtin_clzll(number | 1); }

/* ---- Trying the best moves first ---- */

/* How well each move has done in other positions, by a hash of the move and its player. */
enum { MRT_MERIT_SLOTS = 1 << 14, MRT_GREATEST_MERIT = 1 << 14 };

static inline uint64_t mrt_merit_hash(uint64_t hash, int64_t word)
{
    return ((hash ^ hash >> 29) + (uint64_t)word) * UINT64_C(0x9e3779b97f4a7c15);
}

static inline size_t mrt_merit_slot(const mrt_rules *rules, mrt_move move, int64_t seat)
{
    uint64_t hash = (uint64_t)seat + 1;
    for (int64_t i = 0; i < rules->move_words; i++)
        hash = mrt_merit_hash(hash, move[i]);
    return mrt_scaled_to(hash, MRT_MERIT_SLOTS);
}

/* Old results fade as new ones come, which keeps a merit within the greatest. */
static inline void mrt_merit_add(int32_t *merit, int32_t change)
{
    *merit += change - *merit * (change < 0 ? -change : change) / MRT_GREATEST_MERIT;
}

/* A move's number and its priority in one word. Among equals the earlier move ranks higher. */
static inline int64_t mrt_rank(int32_t priority, int64_t number)
{
    return priority * (INT64_C(1) << 32) + (UINT32_MAX - number);
}
static inline int64_t mrt_number_in(int64_t rank) { return UINT32_MAX - (uint32_t)rank; }

/* Brings the highest of the ranks from `next` on to that place, and gives its move's number. */
int64_t mrt_take_ranked(int64_t *ranks, int64_t next, int64_t count);

/* Adds this many words to the end, and says where they start. */
size_t mrt_moves_extend(mrt_moves *moves, size_t words);

#endif
