/* A game that is being played: its position, how it came about, and the moves that were undone. */
#ifndef MATREL_MATCH_H
#define MATREL_MATCH_H

#include "move_text.h"

/* What the set-up is given. */
typedef struct {
    uint64_t seed;
    int argument_count;
    char **arguments;
} mrt_origin;

/* Others may read the first five fields, and pass `state` to any rule that leaves it as it was, and to `stall`. */
typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
    mrt_origin origin;
    /* How many moves led to the state, and how many there are with those that were undone. */
    int64_t position, length;

    mrt_moves moves;
    mrt_buffer texts;
    struct mrt_step *steps;
    char *checkpoints;
    int64_t checkpoint_count;
} mrt_match;

/* Runs the set-up. The match has its own copy of the origin. */
void mrt_match_start(mrt_match *match, const mrt_rules *rules, mrt_origin origin, bool is_heard);
/* Also for one that is all zero, or whose rules have failed. It is all zero afterwards. */
void mrt_match_free(mrt_match *match);

/* Makes a legal move, and forgets those that were undone. */
void mrt_match_play(mrt_match *match, mrt_move move, bool is_heard);
/* The same for a move that `seat` has made on the state already, where the rules `spell` their moves. */
void mrt_match_record(mrt_match *match, mrt_move move, int64_t seat);

/* Ends a game that has no legal move, and gives the outcome. */
mrt_outcome mrt_match_settle(mrt_match *match, bool is_heard);

/* The text of a move of the history, from 0, until the match changes. */
mrt_text mrt_match_move_text(const mrt_match *match, int64_t number);

/* Where `undo` and `redo` lead, or -1 for nowhere: to a person's turn, or for `redo` to the end of the history.
   `is_bot` has an entry for each seat. */
int64_t mrt_match_undo_target(const mrt_match *match, const bool *is_bot);
int64_t mrt_match_redo_target(const mrt_match *match, const bool *is_bot);

/* To a position from 0 to `length`, with nothing heard. */
void mrt_match_go_to(mrt_match *match, int64_t position);

#endif
