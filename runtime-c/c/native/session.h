/* One run of a built game, with all that does not depend on how its moves are entered. */
#ifndef MATREL_SESSION_H
#define MATREL_SESSION_H

#include "../output.h"
#include "game_flags.h"

typedef struct {
    mrt_game_flags flags;
    mrt_match match;
    mrt_bot *bot;
    /* The legal moves, as they were last listed. */
    mrt_moves legal;
    /* If it is set, it adds to a save the start of a move that the match's history does not have yet. */
    void (*put_unfinished)(mrt_buffer *text);
} mrt_session;

/* Takes over the flags, and runs the set-up or loads the game. It ends the program with status 1 if it cannot load. */
void mrt_session_open(mrt_session *session, const mrt_rules *rules, mrt_game_flags flags);
void mrt_session_close(mrt_session *session);

/* Does `--perft`, `--playouts` or `--solve`, and prints the result. */
void mrt_session_analyse(mrt_session *session);

/* Gives NULL, or why it failed. */
const char *mrt_session_save(const mrt_session *session, const char *path);

/* Brings the file of `--save` up to date, if there is one. It ends the program with status 1 if it cannot. */
void mrt_session_keep_saved(mrt_session *session);

/* Lists the legal moves in `legal`, and says how many. */
int64_t mrt_session_list(mrt_session *session);

/* Writes the format, with the text of a legal move for its `%t`. */
void mrt_session_say_move(mrt_session *session, mrt_stream stream, const char *format, mrt_move move);

/* The bot's choice, which lasts until `legal` changes; or NULL if `goes_on` stopped it. There must be a legal move. The
   last two are as in mrt_job. */
mrt_move mrt_session_think(mrt_session *session, bool (*goes_on)(void *watcher, double done), void *watcher);

/* Prints `NAME plays MOVE`, and makes the move. */
void mrt_session_play_for_bot(mrt_session *session, mrt_move move);

typedef enum { MRT_UNDO, MRT_REDO, MRT_MOVES, MRT_HINT, MRT_HELP, MRT_SAVE, MRT_LEAVE, MRT_OTHER_WORDS } mrt_command;

/* `rest` gets what follows the command's word. */
mrt_command mrt_session_read_command(mrt_session *session, mrt_text line, mrt_text *rest);

typedef enum { MRT_NO_COMMAND, MRT_STAYED, MRT_MOVED, MRT_QUIT } mrt_command_result;

/* Does what the line says if it is `undo`, `redo`, `moves`, `hint`, `help`, `save FILE` or `quit`. */
mrt_command_result mrt_session_obey(mrt_session *session, mrt_text line);

#endif
