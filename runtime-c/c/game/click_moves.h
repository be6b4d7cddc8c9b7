/* Moves that are made of clicks, and their texts. */
#ifndef MATREL_CLICK_MOVES_H
#define MATREL_CLICK_MOVES_H

#include "clicks.h"

enum { MRT_MOST_CLICKS = 4, MRT_CLICK_MOVE_WORDS = 1 + MRT_MOST_CLICKS };

typedef struct {
    int64_t words[MRT_CLICK_MOVE_WORDS];
} mrt_click_move;

/* A move that is not listed may have any number of clicks, and may leave its turn unfinished. Such a move means
   something only on the thread that plays the match. */
mrt_click_move mrt_move_of_clicks(const mrt_square *squares, int64_t count, bool is_unfinished);

int64_t mrt_click_count(mrt_move move);
mrt_square mrt_click_of(mrt_move move, int64_t number);

/* How many clicks a line names, with the first of them; or 0, and it adds to `hint` why. */
int64_t mrt_count_typed_clicks(mrt_text line, mrt_square *first, mrt_buffer *hint);

/* For mrt_rules. */
bool mrt_read_clicks(mrt_state *state, mrt_text line, mrt_moves *moves, mrt_buffer *hint);
void mrt_spell_clicks(mrt_buffer *text, mrt_move move);

/* Appends the legal moves, unless `moves` is NULL, and says how many. */
int64_t mrt_search_clicks(mrt_state *state, mrt_moves *moves);

/* If it is set, this thread calls it between the clicks that it tries. It must leave the state alone. */
extern MRT_PER_THREAD void (*mrt_between_trials)(void);

#endif
