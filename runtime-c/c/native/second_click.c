/* A right click. GridLok has none, so it goes through a switch, as docs/gridlok.md describes. */
#include <stdlib.h>

#include "../boundary.h"
#include "../game/click_roots.h"
#include "table.h"

enum { MOST_SWITCHES_TRIED = 40 };

/* The clicks are tried on `trial`, which each try starts afresh. */
typedef struct {
    const mrt_board *board;
    mrt_state *state, *trial;
    mrt_square target, found;
    bool is_found;
} question;

static bool look_alike(mrt_piece one, mrt_piece other)
{
    return one.hidden == other.hidden && (one.hidden || one.kind == other.kind);
}

/* False if the turn ends. */
static bool try_clicks(question *self, int count, const mrt_square *squares)
{
    mrt_state_free(self->trial);
    self->trial = NULL;
    self->trial = mrt_state_clone(self->state);
    for (int i = 0; i < count; i++) {
        if (mrt_click(self->trial, squares[i], false) == MRT_TURN_ENDED)
            return false;
    }
    return true;
}

static bool is_switch(question *self, mrt_square square)
{
    if (!try_clicks(self, 2, (mrt_square[]){square, square}) ||
        mrt_fingerprint(self->trial) != mrt_fingerprint(self->state))
        return false;
    try_clicks(self, 1, &square);
    for (mrt_square other = {0, 0}; other.row < self->board->rows; other.row++) {
        for (other.column = 0; other.column < self->board->columns; other.column++) {
            bool is_other = other.row != square.row || other.column != square.column;
            if (is_other && !look_alike(mrt_piece_on(self->trial, other), mrt_piece_on(self->state, other)))
                return false;
        }
    }
    return true;
}

static bool does_something_else(question *self, mrt_square tool)
{
    try_clicks(self, 1, &self->target);
    mrt_piece plain = mrt_piece_on(self->trial, self->target), before = mrt_piece_on(self->state, self->target);
    if (!try_clicks(self, 3, (mrt_square[]){tool, self->target, tool}))
        return false;
    mrt_piece after = mrt_piece_on(self->trial, self->target);
    return !look_alike(after, plain) && !look_alike(after, before);
}

/* For each kind: how many pieces show it, and where the last is. */
typedef struct {
    int64_t count;
    mrt_square last;
} census;

static census *take_census(const mrt_board *board, mrt_state *state)
{
    size_t entries = (size_t)board->kind_count + 1;
    census *kinds = memset(mrt_resize_array(NULL, entries, sizeof *kinds), 0, entries * sizeof *kinds);
    for (mrt_square square = {0, 0}; square.row < board->rows; square.row++) {
        for (square.column = 0; square.column < board->columns; square.column++) {
            mrt_piece piece = mrt_piece_on(state, square);
            if (!piece.hidden)
                kinds[piece.kind] = (census){kinds[piece.kind].count + 1, square};
        }
    }
    return kinds;
}

static void try_switch(void *context)
{
    question *self = context;
    self->is_found = is_switch(self, self->found) && does_something_else(self, self->found);
}

void mrt_table_click_otherwise(mrt_table *table, mrt_square square)
{
    question self = {.board = table->board, .state = mrt_table_state(table), .target = square};
    census *kinds = take_census(self.board, self.state);
    for (int kind = 1, tried = 0; kind <= self.board->kind_count && !self.is_found; kind++) {
        if (kinds[kind].count != 1 || tried++ >= MOST_SWITCHES_TRIED)
            continue;
        self.found = kinds[kind].last;
        mrt_error error;
        if (!mrt_attempt(try_switch, &self, &error))
            free(error.report);
    }
    free(kinds);
    mrt_state_free(self.trial);
    for (int i = 0; self.is_found && i < 3; i++)
        mrt_table_click(table, i == 1 ? square : self.found);
}
