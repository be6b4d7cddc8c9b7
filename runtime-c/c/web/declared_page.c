/* A MatrEL game in the page: its kinds of move, and the moves of a position. */
#include "../heap.h"
#include "match_page.h"

int64_t mrt_root_show_board(mrt_state *state);

/* The legal moves, and after page_list those that only a `reject` forbids. */
static mrt_moves listed;

int64_t mrt_play_declared(void)
{
    page_rules = mrt_declared_rules();
    return 0;
}

/* Tells each kind's name and number of parameters, and their names and types. */
PAGE_EXPORT("kinds") void page_kinds(void)
{
    for (const mrt_kind *kind = page_rules->kinds; kind < page_rules->kinds + page_rules->kind_count; kind++) {
        page_tell_word(kind->name);
        page_tell_number(kind->parameter_count);
        for (int64_t i = 0; i < kind->parameter_count; i++) {
            page_tell_word(kind->parameters[i].name);
            page_tell_number(kind->parameters[i].type);
        }
    }
}

PAGE_EXPORT("show") void page_show(void) { page_rules->show(page_match.state); }

PAGE_EXPORT("showBoard") void page_show_board(void) { mrt_root_show_board(page_match.state); }

PAGE_EXPORT("settle") void page_settle(void) { mrt_match_settle(&page_match, true); }

static void tell_and_release(mrt_word text)
{
    page_tell_word(text);
    mrt_release(text);
}

/* Its kind and its arguments. */
static void tell_move(mrt_move move)
{
    page_tell_number(move[0]);
    const mrt_kind *kind = &page_rules->kinds[move[0]];
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        mrt_move_argument argument = page_rules->argument(page_match.state, move, i);
        if (kind->parameters[i].type == MRT_CELL_PARAMETER) {
            mrt_buffer cell = {0};
            mrt_put_format(&cell, "%d,%d", argument.row, argument.column);
            page_tell_buffer(&cell);
        } else if (kind->parameters[i].type == MRT_INT_PARAMETER) {
            page_tell_number(argument.number);
        } else {
            tell_and_release(argument.text);
        }
    }
}

/* For the first `most` moves, tells the kind, the arguments and, if it is rejected, why. Gives how many are legal. */
PAGE_EXPORT("list") int page_list(int most)
{
    listed.used = 0;
    int64_t legal = page_rules->list(page_match.state, &listed);
    int64_t count = legal + page_rules->list_rejected(page_match.state, &listed);
    for (int64_t number = 0; number < count && number < most; number++) {
        mrt_move move = mrt_move_at(page_rules, &listed, number);
        tell_move(move);
        if (number >= legal)
            tell_and_release(page_rules->reason(page_match.state, move));
    }
    return (int)legal;
}

/* Of the legal move with this number. */
PAGE_EXPORT("textOf") void page_text_of(int number)
{
    mrt_buffer text = {0};
    listed.used = 0;
    if (number < page_rules->list(page_match.state, &listed))
        mrt_put_move(&text, page_rules, page_match.state, mrt_move_at(page_rules, &listed, number));
    page_tell_buffer(&text);
}

/* Of the move that page_find has just found. */
PAGE_EXPORT("spell") void page_spell(void) { tell_move(page_found_move()); }
