/* What the ways of playing a board game (text, a window, a page) are given and must do. */
#ifndef MATREL_BOARD_VIEW_H
#define MATREL_BOARD_VIEW_H

#include <stdbool.h>

#include "matrel_rt.h"

typedef struct {
    mrt_word name, label;
    int64_t image;
} mrt_kind;

/* Kinds and players are indexed by their numbers, so entry 0 is not used. */
typedef struct {
    int rows, columns;
    int64_t image;
    int kind_count, player_count;
    mrt_kind *kinds;
    mrt_word *players;
    /* The position, as board.h describes it. */
    const mrt_matrix *kind_at, *hidden_at, *owner_at;
    /* Whose turn it is, or 0 when the game is over. */
    int player;
} mrt_board;

typedef struct {
    int row, column;
} mrt_square;

typedef struct {
    int kind, owner;
    bool hidden;
} mrt_piece;

mrt_piece mrt_piece_on(const mrt_board *board, mrt_square square);

/* Reads lines until one names a square of the board. False at the end of the input. */
bool mrt_read_square(const mrt_board *board, mrt_square *square);

typedef struct {
    /* False at the end of the input. */
    bool (*wait)(const mrt_board *board, mrt_square *clicked);
    void (*display)(mrt_word text);
    void (*announce)(mrt_word result);
    void (*close)(const mrt_board *board);
} mrt_board_view;

/* Each host has its own. A native program chooses between the two below. */
const mrt_board_view *mrt_open_board_view(const mrt_board *board);

const mrt_board_view *mrt_open_text_view(const mrt_board *board);

/* NULL where no window can be opened. */
const mrt_board_view *mrt_open_window_view(const mrt_board *board);

#endif
