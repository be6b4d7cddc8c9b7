/* The words that a person may type in place of a move. */
#include "messages.h"
#include "session.h"

static mrt_command_result travel(mrt_session *session, int64_t target, const char *hint)
{
    if (target < 0) {
        mrt_hint(hint);
        return MRT_STAYED;
    }
    mrt_match_go_to(&session->match, target);
    return MRT_MOVED;
}

static void list_moves(mrt_session *session)
{
    const mrt_match *match = &session->match;
    for (int64_t number = 0, count = mrt_session_list(session); number < count; number++)
        mrt_session_say_move(session, MRT_STDERR, "%t\n", mrt_move_at(match->rules, &session->legal, number));
}

static void save_by_command(const mrt_session *session, mrt_text file)
{
    if (file.length == 0) {
        mrt_hint("Name a file too, as in `save game.txt`.");
        return;
    }
    mrt_buffer path = {0};
    mrt_put(&path, file);
    const char *reason = mrt_text_holds(file, '\0') ? "a path cannot hold the character 0"
                                                    : mrt_session_save(session, mrt_buffer_terminated(&path));
    if (reason)
        MRT_SAY(MRT_STDERR, "Cannot write \"%t\": %s.\n", file, reason);
    else
        MRT_SAY(MRT_STDERR, "Saved. To go on from here, start the game with --load %t\n", file);
    mrt_buffer_free(&path);
}

static const char *const command_words[] = {"undo", "redo", "moves", "hint", "help", "save", "quit"};

static const char help[] = "Type a move, with or without its name, or one of these words:\n"
                           "  undo, redo  go back, or on, to a person's turn\n"
                           "  moves       list the legal moves\n"
                           "  hint        ask the bot for a move\n"
                           "  save FILE   save the game\n"
                           "  quit        leave the game\n"
                           "  help        show this";

/* Whether a legal move is named as the command is, or as it was typed. */
static bool is_name_of_move(mrt_session *session, const char *word, mrt_text line)
{
    const mrt_rules *rules = session->match.rules;
    /* Such a game's moves have no names, and take long to list. */
    if (rules->read)
        return false;
    for (int64_t number = 0, count = mrt_session_list(session); number < count; number++) {
        mrt_move move = mrt_move_at(rules, &session->legal, number);
        mrt_text_space space;
        mrt_text rest = line, name = mrt_text_of(rules->kinds[move[0]].name, &space);
        if (mrt_texts_equal(name, mrt_text_of_terminated(word)) || (name.length > 0 && mrt_take_exactly(&rest, name)))
            return true;
    }
    return false;
}

mrt_command mrt_session_read_command(mrt_session *session, mrt_text line, mrt_text *rest)
{
    for (mrt_command word = MRT_UNDO; word < MRT_OTHER_WORDS; word++) {
        *rest = line;
        if (mrt_take_keyword(rest, command_words[word]) && (word == MRT_SAVE || mrt_is_all_blank(*rest)))
            return is_name_of_move(session, command_words[word], line) ? MRT_OTHER_WORDS : word;
    }
    return MRT_OTHER_WORDS;
}

mrt_command_result mrt_session_obey(mrt_session *session, mrt_text line)
{
    const bool *is_bot = session->flags.is_bot;
    mrt_text rest;
    switch (mrt_session_read_command(session, line, &rest)) {
    case MRT_UNDO:
        return travel(session, mrt_match_undo_target(&session->match, is_bot), "There is nothing to undo.");
    case MRT_REDO:
        return travel(session, mrt_match_redo_target(&session->match, is_bot), "There is nothing to redo.");
    case MRT_MOVES:
        list_moves(session);
        break;
    case MRT_HINT:
        mrt_session_say_move(session, MRT_STDERR, "The bot would play %t\n", mrt_session_think(session, NULL, NULL));
        break;
    case MRT_HELP:
        mrt_hint(help);
        break;
    case MRT_SAVE:
        save_by_command(session, mrt_trim(mrt_after_blanks(rest)));
        break;
    case MRT_LEAVE:
        return MRT_QUIT;
    case MRT_OTHER_WORDS:
        return MRT_NO_COMMAND;
    }
    return MRT_STAYED;
}
