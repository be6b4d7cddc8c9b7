/* A game that is played by clicking on a board, as GridLok's are: its looks, single clicks, and its rules as moves.

   Its driver is `int64_t mrt_play_clicked(void)`, of which each host has its own. */
#ifndef MATREL_CLICKS_H
#define MATREL_CLICKS_H

#include "match.h"

/* Counted from 0. */
typedef struct {
    int row, column;
} mrt_square;

/* An image is the number of a blob that holds a PNG or JPEG file, or -1 for none. The label stands for the piece on a
   board drawn as text. It `shows_owner` unless that would only mislead, as in a game with a `whitePawn`. */
typedef struct {
    mrt_word name, label;
    int64_t image;
    bool shows_owner;
} mrt_piece_kind;

typedef struct {
    mrt_word name, label;
} mrt_player;

/* Kinds and players are numbered from 1, so entry 0 is not used, and a player's number is the seat plus 1. */
typedef struct {
    int rows, columns;
    int64_t image;
    int kind_count, player_count;
    mrt_piece_kind *kinds;
    mrt_player *players;
    mrt_word empty_label, hidden_label;
    /* As in the rules. */
    bool has_chance;
    int64_t line, column;
} mrt_board;

/* The first call of either must not overlap another.

   A move of kind k is k + 1 clicks, which are its cell parameters; kinds have no names. Listing moves tries clicks,
   which takes long on a large board, and fails if a handler does. The rules have no `score` and no rejected moves, and
   `show` prints nothing. */
const mrt_board *mrt_the_board(void);
const mrt_rules *mrt_click_rules(void);

/* An empty square has kind 0. */
typedef struct {
    int kind, owner;
    bool hidden;
} mrt_piece;

mrt_piece mrt_piece_on(mrt_state *state, mrt_square square);

/* What `display` was last given, heard or not. The caller releases it. */
mrt_word mrt_board_message(mrt_state *state);

/* Whether the game ended with no player left. Its outcome is a draw, but it has no last line. */
bool mrt_is_abandoned(mrt_state *state);

/* What is heard goes to standard output, and to these, if they are set. The last line is the driver's to print. */
typedef struct {
    void (*display)(mrt_word text);
    /* `NAME loses`, for one player of several. It has been printed too. */
    void (*announce)(mrt_word line);
} mrt_listener;

extern mrt_listener mrt_board_listener;

/* Sets the entry of each square, row by row, to whether a click on it starts a legal move, or one that has the same
   effect. It gives up, and is false, after `most_trials` clicks. The state may be in the middle of a turn. */
bool mrt_find_first_clicks(mrt_state *state, int64_t most_trials, bool *is_first);

/* ---- A person's turn ----

   People click on the state of a match itself, which needs no list of moves, and allows a turn of any length. */

/* The clicks so far that have changed something. All zero, it is empty. Others may read `count` and `squares`. While
   it is not empty, only the functions below may move the match. */
typedef struct {
    int64_t count;
    mrt_square *squares;
    uint64_t *hashes;
} mrt_turn;

void mrt_turn_free(mrt_turn *turn);

typedef enum {
    /* It changed nothing, though it may have printed or displayed why. */
    MRT_CLICK_WASTED,
    /* The turn goes on; it is empty again if the click led back to its start. */
    MRT_CLICK_TAKEN,
    /* The turn is now a move of the match's history, and is empty. */
    MRT_CLICK_ENDED_TURN,
} mrt_click_result;

/* A click on the board, which is heard, in a game that goes on. */
mrt_click_result mrt_turn_click(mrt_turn *turn, mrt_match *match, mrt_square square);

/* Takes the turn's clicks back. */
void mrt_turn_cancel(mrt_turn *turn, mrt_match *match);

/* Makes the clicks so far, if any, a move of the history, after which the same player goes on. */
void mrt_turn_suspend(mrt_turn *turn, mrt_match *match);

/* Adds the line, if any, that follows mrt_put_save's for the clicks so far. */
void mrt_put_turn(mrt_buffer *text, const mrt_turn *turn);

#endif
