#include "history.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "calls.h"

/* In the first, the words hold the origin, then its array of arguments, and then their bytes. */
struct mrt_history {
    atomic_size_t references;
    mrt_history *before;
    int64_t words[];
};

static mrt_history *allocate(mrt_history *before, size_t bytes)
{
    mrt_history *history = mrt_resize_array(NULL, 1, sizeof *history + bytes);
    atomic_init(&history->references, 1);
    history->before = before;
    return history;
}

mrt_history *mrt_history_new(mrt_origin origin)
{
    size_t size = sizeof origin;
    for (int i = 0; i < origin.argument_count; i++)
        size += sizeof *origin.arguments + strlen(origin.arguments[i]) + 1;
    mrt_history *history = allocate(NULL, size);
    mrt_origin *copy = (mrt_origin *)history->words;
    *copy = (mrt_origin){origin.seed, origin.argument_count, (char **)(copy + 1)};
    char *next = (char *)(copy->arguments + copy->argument_count);
    for (int i = 0; i < origin.argument_count; i++) {
        copy->arguments[i] = next;
        next = stpcpy(next, origin.arguments[i]) + 1;
    }
    return history;
}

mrt_history *mrt_history_add(mrt_history *history, mrt_move move)
{
    size_t size = (size_t)mrt_library_rules->move_words * sizeof *move;
    mrt_history *longer = allocate(history, size);
    memcpy(longer->words, move, size);
    return longer;
}

mrt_history *mrt_history_share(mrt_history *history)
{
    history->references++;
    return history;
}

void mrt_history_release(mrt_history *history)
{
    while (history && (history->references == 1 || --history->references == 0)) {
        mrt_history *before = history->before;
        free(history);
        history = before;
    }
}

mrt_origin mrt_history_read(const mrt_history *history, mrt_moves *moves)
{
    size_t move_words = (size_t)mrt_library_rules->move_words;
    for (const mrt_history *each = history; each->before; each = each->before)
        for (size_t i = 0; i < move_words; i++)
            mrt_moves_put(moves, 0);
    for (size_t end = moves->used; history->before; history = history->before, end -= move_words)
        memcpy(moves->words + end - move_words, history->words, move_words * sizeof *moves->words);
    return *(const mrt_origin *)history->words;
}
