/* A game of clicks drawn as text, on standard error. */
#ifndef MATREL_BOARD_TEXT_H
#define MATREL_BOARD_TEXT_H

#include "../game/clicks.h"

/* Says what each short form stands for. It comes before any board. */
void mrt_write_key(const mrt_board *board);

/* Of a large board, only the part around `centre`. */
void mrt_write_board(const mrt_board *board, mrt_state *state, mrt_square centre);

#endif
