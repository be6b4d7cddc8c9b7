/* Moves and outcomes as people read and type them. */
#ifndef MATREL_MOVE_TEXT_H
#define MATREL_MOVE_TEXT_H

#include "buffer.h"
#include "rules.h"

static inline mrt_move mrt_move_at(const mrt_rules *rules, const mrt_moves *moves, int64_t number)
{
    return moves->words + number * rules->move_words;
}

/* Its name and its arguments, in the position of the move. Its strings are quoted only if the text would otherwise
   break its line, or be read as another move. */
void mrt_put_move(mrt_buffer *text, const mrt_rules *rules, mrt_state *state, mrt_move move);

/* Replaces `legal` with the legal moves, and gives the number, from 0, of the one that a person means by the line.
   Or it gives -1, and adds to `hint` why, with some legal moves and without a last line end. Where the rules
   `read` a line themselves, `legal` gets only that move. */
int64_t mrt_find_move(const mrt_rules *rules, mrt_state *state, mrt_text line, mrt_moves *legal, mrt_buffer *hint);

/* `NAME wins`, `NAME loses` or `draw`, without a line end. */
void mrt_put_outcome(mrt_buffer *text, const mrt_rules *rules, mrt_outcome outcome);

#endif
