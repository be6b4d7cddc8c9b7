/* The command line of a built game. */
#ifndef MATREL_GAME_FLAGS_H
#define MATREL_GAME_FLAGS_H

#include "../game/bot.h"
#include "../game/match.h"

typedef enum { MRT_TASK_PLAY, MRT_TASK_PERFT, MRT_TASK_PLAYOUTS, MRT_TASK_SOLVE } mrt_task;

/* A game of clicks also takes `--text` and `--window`, and has no arguments. */
typedef enum { MRT_TYPED_GAME, MRT_CLICKED_GAME } mrt_game_sort;

typedef struct {
    mrt_task task;
    /* The depth, or the number of games. */
    int64_t amount;
    /* For each seat. */
    bool *is_bot;
    mrt_effort effort;
    int threads;
    /* NULL if not given. */
    const char *load, *save;
    bool wants_text, wants_window;
    mrt_origin origin;
} mrt_game_flags;

/* It ends the program after `--help`, and with status 2 if a flag is wrong. */
mrt_game_flags mrt_read_game_flags(const mrt_rules *rules, mrt_game_sort sort);
void mrt_game_flags_free(mrt_game_flags *flags);

#endif
