#include "../heap.h"
#include "rules.h"

enum { FIRST_ROOM = 64 };

void mrt_moves_grow(mrt_moves *moves)
{
    uint64_t room = moves->room ? 2 * (uint64_t)moves->room : FIRST_ROOM;
    moves->words = mrt_reallocate(moves->words, moves->room * sizeof *moves->words, room * sizeof *moves->words);
    moves->room = (size_t)room;
}

void mrt_moves_free(mrt_moves *moves)
{
    if (moves->words)
        mrt_deallocate(moves->words, moves->room * sizeof *moves->words);
    *moves = (mrt_moves){0};
}
