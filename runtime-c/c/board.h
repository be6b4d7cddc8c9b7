/* Externs for games played by clicking on a board. The program holds the rules; the runtime draws and gives clicks.

   Kinds of piece and players are numbered from 1 in the order in which they are added. An image is the number of a blob
   that holds a PNG or JPEG file, or -1 for none.

   A position is three int matrices with a margin of one cell all round, so that square (r, c), counted from 0, is cell
   (r + 1, c + 1). `kinds` holds 0 for an empty square. `hidden` (0 or 1) and `owners` mean something only where there
   is a piece. One that a game does not need has size 0: then nothing is hidden, or all belongs to player 1. */
#ifndef MATREL_BOARD_H
#define MATREL_BOARD_H

#include "matrel_rt.h"

/* `label` is the name, or a short form of it where the names would make the board too wide as text. */
void mrt_board_add_kind(mrt_word name, mrt_word label, int64_t image);
void mrt_board_add_player(mrt_word name);

/* Follows the additions and comes before all else. */
void mrt_board_open(int64_t rows, int64_t columns, int64_t image);

/* Flushes the output, shows the position and whose turn it is, and waits for a click on the board. Returns 0 at the end
   of the input. If the player closes the window instead, the program ends with status 0. */
int64_t mrt_board_wait(const mrt_matrix *kinds, const mrt_matrix *hidden, const mrt_matrix *owners, int64_t player,
                       int64_t *row, int64_t *column);

/* A message from the game to its players, which stays until the next one. */
void mrt_board_display(mrt_word text);

/* A result line, such as "ann loses", that the program has also written to standard output. */
void mrt_board_announce(mrt_word result);

/* The game is over: flushes the output and shows the last position, in a window until it is closed. */
void mrt_board_close(const mrt_matrix *kinds, const mrt_matrix *hidden, const mrt_matrix *owners);

#endif
