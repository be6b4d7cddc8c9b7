/* What the page does with a game in any language: its history, its saves and its bot. */
#include "match_page.h"

#include <stdlib.h>

#include "../game/bot.h"
#include "../game/save.h"
#include "../host.h"
#include "../output.h"

const mrt_rules *page_rules;
mrt_match page_match;

static char *room;
static size_t room_length;
static mrt_bot *bot;
static mrt_moves searched;
static int64_t found;

PAGE_EXPORT("room") char *page_room(size_t length)
{
    room = mrt_resize_array(room, length + 1, 1);
    room_length = length;
    return room;
}

mrt_text page_input(void) { return (mrt_text){room, room_length}; }

static void tell_text(mrt_text text) { page_tell(text.bytes, text.length); }

void page_tell_word(mrt_word word) { tell_text(mrt_text_of(word, &(mrt_text_space){0})); }

void page_tell_number(int64_t number) { tell_text(mrt_text_of_int(number, &(mrt_text_space){0})); }

void page_tell_buffer(mrt_buffer *buffer)
{
    tell_text(mrt_buffer_text(buffer));
    mrt_buffer_free(buffer);
}

PAGE_EXPORT("flush") void page_flush(void) { mrt_flush(); }

PAGE_EXPORT("players") void page_players(void)
{
    for (int64_t seat = 0; seat < page_rules->player_count; seat++)
        page_tell_word(page_rules->players[seat]);
}

/* Once for each instance. The room holds the arguments, each with a NUL at its end. */
PAGE_EXPORT("start") void page_start(uint64_t seed, int argument_count)
{
    char **arguments = mrt_resize_array(NULL, (size_t)argument_count + 1, sizeof *arguments);
    char *next = room;
    for (int i = 0; i < argument_count; next += strlen(next) + 1)
        arguments[i++] = next;
    mrt_match_start(&page_match, page_rules, (mrt_origin){seed, argument_count, arguments}, true);
    free(arguments);
}

PAGE_EXPORT("goTo") void page_go_to(int position) { mrt_match_go_to(&page_match, position); }

PAGE_EXPORT("seat") int page_seat(void) { return (int)page_rules->turn(page_match.state); }

/* Gives the number of the move that the room names, and tells its text; or gives -1, and tells why. */
PAGE_EXPORT("find") int page_find(void)
{
    mrt_buffer text = {0};
    found = mrt_find_move(page_rules, page_match.state, page_input(), &searched, &text);
    if (found >= 0)
        mrt_put_move(&text, page_rules, page_match.state, page_found_move());
    page_tell_buffer(&text);
    return (int)found;
}

mrt_move page_found_move(void) { return mrt_move_at(page_rules, &searched, found); }

PAGE_EXPORT("play") void page_play(void) { mrt_match_play(&page_match, page_found_move(), true); }

PAGE_EXPORT("lastMove") void page_last_move(void)
{
    tell_text(mrt_match_move_text(&page_match, page_match.position - 1));
}

/* If the game is over, tells its last line and the seat that the line names, or -1. */
PAGE_EXPORT("result") void page_result(void)
{
    mrt_outcome outcome = page_rules->outcome(page_match.state);
    if (outcome == MRT_GOES_ON)
        return;
    mrt_buffer line = {0};
    mrt_put_outcome(&line, page_rules, outcome);
    page_tell_buffer(&line);
    int64_t seat = outcome == MRT_DRAW ? -1 : mrt_seat_in(outcome);
    page_tell_number(seat >= 0 && mrt_is_loss(outcome) && page_rules->player_count == 2 ? 1 - seat : seat);
}

PAGE_EXPORT("save") void page_save(void)
{
    mrt_buffer file = {0};
    mrt_put_save(&file, &page_match);
    page_tell_buffer(&file);
}

/* In place of page_start. Gives 0, and tells the seed, the number of arguments, the arguments and the moves of the file
   in the room; or gives the line that is wrong, and tells why. */
PAGE_EXPORT("load") int page_load(uint64_t seed)
{
    mrt_buffer text = {0};
    int64_t wrong_line = mrt_match_load(&page_match, page_rules, page_input(), seed, &text);
    if (wrong_line == 0)
        mrt_put_format(&text, "%u", page_match.origin.seed);
    page_tell_buffer(&text);
    if (wrong_line != 0)
        return (int)wrong_line;
    page_tell_number(page_match.origin.argument_count);
    for (int i = 0; i < page_match.origin.argument_count; i++)
        page_tell(page_match.origin.arguments[i], strlen(page_match.origin.arguments[i]));
    for (int64_t number = 0; number < page_match.position; number++)
        tell_text(mrt_match_move_text(&page_match, number));
    return 0;
}

static bool is_before(void *deadline, double done)
{
    (void)done;
    return mrt_host_clock() < *(int64_t *)deadline;
}

/* Tells the bot's move, if there is a legal one, and how many simulations it took. It searches for that long; or, if
   `simulations` is not 0, for that many, unless they would take longer. */
PAGE_EXPORT("think") void page_think(int milliseconds, int simulations)
{
    mrt_moves legal = {0};
    if (page_rules->list(page_match.state, &legal) > 0) {
        if (!bot)
            bot = mrt_bot_new(page_rules, page_match.origin.seed);
        int64_t choice = -1, deadline = mrt_host_clock() + milliseconds;
        if (simulations > 0) {
            mrt_job limited = {1, is_before, &deadline};
            choice = mrt_bot_choose(bot, page_match.state, (mrt_effort){milliseconds, simulations}, &limited);
            milliseconds /= 2;
        }
        if (choice < 0)
            choice = mrt_bot_choose(bot, page_match.state, (mrt_effort){milliseconds, 0}, &(mrt_job){.threads = 1});
        mrt_buffer text = {0};
        mrt_put_move(&text, page_rules, page_match.state, mrt_move_at(page_rules, &legal, choice));
        page_tell_buffer(&text);
        page_tell_number(mrt_bot_simulations(bot));
    }
    mrt_moves_free(&legal);
}
