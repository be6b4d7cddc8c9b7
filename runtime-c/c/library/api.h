/* In brief:

       matrel_game_state *state;
       if (matrel_game_new(1, 0, NULL, &state) != MATREL_OK)
           return puts(matrel_game_error());
       matrel_text text;
       while (!matrel_game_is_over(state) && matrel_game_best_move(state, 0, 1000, NULL, &text) == MATREL_OK)
           matrel_game_play(state, text.bytes, text.length);
       if (matrel_game_show(state, &text) == MATREL_OK)
           fputs(text.bytes, stdout);
       matrel_game_free(state);

   Errors.   A function that can fail gives a status, and writes its results only with MATREL_OK. The library prints
             nothing, not even what the game prints; it installs no signal handler, and never ends the process.
   Memory.   States and batches are the caller's to free. A text or an array that a function gives is the library's: it
             lasts until the same thread next asks this game for a text or an array.
   Threads.  One thread at a time may use a state or a batch, and different ones may be used at once, copies too. The
             game's code runs on a stack of the library's, so a thread with a small one will do. Once loaded, the
             library stays, whatever dlclose is told.
   Counting. Seats, actions and planes count from 0. The rows and columns of a cell count from 1, as in the game. */
#ifndef MATREL_GAME_HEADER
#define MATREL_GAME_HEADER

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What the headers of all games share ---- */

#ifndef MATREL_LIBRARY_VERSION
/* It changes only if a program that was built with an older header could not use the library. */
#define MATREL_LIBRARY_VERSION 1

typedef enum {
    MATREL_OK,
    /* The move or the action is not legal. Nothing has changed. */
    MATREL_ILLEGAL,
    /* An argument is NULL or out of range, a name is unknown, or a saved game is wrong. Nothing has changed. */
    MATREL_BAD_ARGUMENT,
    /* The game has no numbered actions, or no observations. The message starts with FILE:LINE:COLUMN of the cause. */
    MATREL_UNNUMBERED,
    /* A run-time error, as FILE:LINE:COLUMN: runtime error: MESSAGE. Running out of stack or memory is one too. If it
       struck in a move, that state or batch gives the same error from then on, and must still be freed. */
    MATREL_GAME_ERROR,
    /* The job's `goes_on` said no. */
    MATREL_STOPPED
} matrel_status;

/* UTF-8. A NUL follows the bytes, and a game could put one among them. */
typedef struct {
    const char *bytes;
    size_t length;
} matrel_text;

typedef struct {
    int64_t player_count;
    const matrel_text *players;
    int64_t global_count;
    const matrel_text *globals;
    /* The game's source file, and then those that it imports. */
    int64_t file_count;
    const matrel_text *files;
    /* Whether they can draw a random number. */
    bool set_up_has_chance, moves_have_chance;
} matrel_facts;

/* An observation is planes x rows x columns items, each an int8_t or, for an `int matrix`, an int64_t. */
typedef struct {
    int64_t planes, rows, columns, item_size;
    /* What the first planes stand for. Those of the players follow. */
    int64_t content_count;
    const matrel_text *contents;
} matrel_shape;

typedef enum {
    MATREL_INT,     /* in `number` */
    MATREL_BOOLEAN, /* in `number`, as 1 or 0 */
    MATREL_FLOAT,   /* in `real` */
    MATREL_STRING,  /* in `text` */
    MATREL_CELL,    /* two ints follow: the row and the column */
    MATREL_LIST,    /* `number` values follow; a set is a list of cells, and a matrix is a list of rows */
    MATREL_RECORD   /* `number` fields follow, each as a string with its name and then its value */
} matrel_type;

typedef struct {
    matrel_type type;
    int64_t number;
    double real;
    matrel_text text;
} matrel_value;

/* How long work is done. NULL will do for one that is all zero. */
typedef struct {
    /* 0 for all cores. */
    int threads;
    /* Unless it is NULL, the calling thread calls it many times a second, and false stops the work. */
    bool (*goes_on)(void *context);
    void *context;
} matrel_job;

/* A game counts once for each winner. */
typedef struct {
    int64_t games, moves, draws, wins[16];
} matrel_playouts;
#elif MATREL_LIBRARY_VERSION != 1
#error "these games were built by versions of matrelc that do not go together: build them all again"
#endif

#pragma GCC visibility push(default)

/* ---- The game ---- */

/* The MATREL_LIBRARY_VERSION of the library that is loaded. */
int matrel_game_version(void);

/* Why this thread's last failed call failed. It lasts until another fails. */
const char *matrel_game_error(void);

/* What these two give lasts for good. */
const matrel_facts *matrel_game_facts(void);
matrel_status matrel_game_observation_shape(matrel_shape *shape);

/* Kinds of move follow one another as declared. Within a kind the first parameter changes slowest: a cell counts over
   the board's squares row by row, and an int or a string over its domain. */
matrel_status matrel_game_action_count(int64_t *count);
matrel_status matrel_game_action_text(int64_t action, matrel_text *text);

/* ---- States ---- */

typedef struct matrel_game_state matrel_game_state;

/* Runs the set-up. The seed starts the game's random numbers, as MATREL_SEED does in the built game. */
matrel_status matrel_game_new(uint64_t seed, int argument_count, const char *const *arguments,
                              matrel_game_state **state);
/* The copy has the same dice to come. */
matrel_status matrel_game_copy(const matrel_game_state *state, matrel_game_state **copy);
/* It takes NULL too. */
void matrel_game_free(matrel_game_state *state);

/* The seat of the player to move, or -1 once the game is over or has failed. */
int matrel_game_turn(const matrel_game_state *state);
bool matrel_game_is_over(const matrel_game_state *state);
/* Writes 1, -1 or 0 for each player. All are 0 until the game is over. */
matrel_status matrel_game_returns(const matrel_game_state *state, int *returns);
/* The position, as the built game shows it. */
matrel_status matrel_game_show(const matrel_game_state *state, matrel_text *text);
/* A global's value is the first of `values`, and its parts come after it. */
matrel_status matrel_game_global(const matrel_game_state *state, const char *name, const matrel_value **values);

/* A saved game, as the built game writes and reads it: the seed, the arguments and the moves, as text. So it outlives
   a rebuild. Both run the set-up and the moves again, and loading checks each move. */
matrel_status matrel_game_save(const matrel_game_state *state, matrel_text *text);
matrel_status matrel_game_load(const char *text, size_t length, matrel_game_state **state);

/* Gives the state other dice, so that a search on a copy does not foresee the real ones. It cannot be saved then. */
matrel_status matrel_game_reseed(matrel_game_state *state, uint64_t seed);

/* ---- Moves ---- */

/* The texts of the legal moves, in the game's order. A game that is over has none, and any other has some. */
matrel_status matrel_game_moves(const matrel_game_state *state, const matrel_text **moves, size_t *count);
/* It takes a move as a person would type it. */
matrel_status matrel_game_play(matrel_game_state *state, const char *move, size_t length);

/* The legal actions, ascending. */
matrel_status matrel_game_actions(const matrel_game_state *state, const int32_t **actions, size_t *count);
matrel_status matrel_game_apply(matrel_game_state *state, int64_t action);

/* Writes an observation, whose size in bytes `size` must be. A content's plane has 1 where the board holds it, and the
   plane of the player to move is all ones. An `int matrix` has only one plane, of its cells. */
matrel_status matrel_game_observe(const matrel_game_state *state, void *observation, size_t size);

/* ---- Long work, which leaves the state as it is, even if it fails ---- */

/* The bot's choice after that many simulations or, if they are 0, that many milliseconds. With simulations and one
   thread, the state's seed and position fix it. MATREL_ILLEGAL if the game is over. */
matrel_status matrel_game_best_move(const matrel_game_state *state, int64_t milliseconds, int64_t simulations,
                                    const matrel_job *job, matrel_text *move);
/* Counts the sequences of exactly `depth` legal moves. */
matrel_status matrel_game_perft(const matrel_game_state *state, int64_t depth, const matrel_job *job, int64_t *count);
/* Plays games of random moves, of which number k draws from the state's seed plus k. */
matrel_status matrel_game_playouts(const matrel_game_state *state, int64_t games, const matrel_job *job,
                                   matrel_playouts *results);

/* ---- Batches: many games in step. Each array has an entry for each game, one after another. ---- */

typedef struct matrel_game_batch matrel_game_batch;

/* The games take the seeds `seed`, `seed + 1` and so on in the order in which they start, and start again. One that is
   over before its first move is passed over. */
matrel_status matrel_game_batch_new(size_t count, uint64_t seed, int argument_count, const char *const *arguments,
                                    matrel_game_batch **batch);
/* It takes NULL too. */
void matrel_game_batch_free(matrel_game_batch *batch);

/* Applies an action in each game, or none if one is illegal. A game that ends has `done` set and its returns in
   `rewards`, whose entry is a float for each player, and starts again. */
matrel_status matrel_game_batch_step(matrel_game_batch *batch, const int64_t *actions, float *rewards, bool *done);
/* A mask has a bool for each action, which says whether it is legal. Any of the three may be NULL. */
matrel_status matrel_game_batch_observe(const matrel_game_batch *batch, void *observations, bool *masks,
                                        int64_t *turns);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
