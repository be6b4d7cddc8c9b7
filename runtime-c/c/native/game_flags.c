#include "game_flags.h"

#include <stdlib.h>

#include "../game/quoting.h"
#include "messages.h"

enum { USUAL_MILLISECONDS = 1000, MOST_THREADS = 256 };

static const char help[] = "Flags:\n"
                           "  --bot NAME       the computer plays that side, given by name or number; may be repeated\n"
                           "  --think MS       its time for a move (1000)\n"
                           "  --simulations N  its effort for a move, in place of a time\n"
                           "  --threads N      for the bot, --perft and --playouts (all cores)\n"
                           "  --load FILE      go on from a saved game\n"
                           "  --save FILE      keep a saved game up to date\n"
                           "  --perft N        count the sequences of 1 to N moves\n"
                           "  --playouts N     play N games of random moves\n"
                           "  --solve          find the result under best play, and the best move\n";

static const char *const help_for[] = {
    [MRT_TYPED_GAME] = "Other words, and all after --, are the game's arguments.\n",
    [MRT_CLICKED_GAME] = "  --text           play in the terminal\n"
                         "  --window         play in a window\n",
};

static const char *const task_flags[] = {
    [MRT_TASK_PERFT] = "--perft", [MRT_TASK_PLAYOUTS] = "--playouts", [MRT_TASK_SOLVE] = "--solve"};

typedef struct {
    const mrt_rules *rules;
    mrt_game_sort sort;
    mrt_game_flags flags;
    /* In mrt_arguments. */
    int next;
    /* The word that is being read: before and after its `=`. */
    mrt_text name;
    const char *attached;
} parser;

static bool is_named(const parser *line, const char *name)
{
    return mrt_texts_equal(line->name, mrt_text_of_terminated(name));
}

static bool is_switch(const parser *line, const char *name) { return !line->attached && is_named(line, name); }

static mrt_text excerpt(const char *word)
{
    static mrt_buffer text;
    mrt_put_excerpt(&text, mrt_text_of_terminated(word));
    return mrt_buffer_text(&text);
}

static const char *take_value(parser *line, const char *what)
{
    if (!line->attached && line->next >= mrt_argument_count)
        MRT_GIVE_UP(MRT_STATUS_USAGE, "error: %t needs %s\n", line->name, what);
    return line->attached ? line->attached : mrt_arguments[line->next++];
}

static int64_t take_number(parser *line, int64_t least)
{
    const char *value = take_value(line, "a number");
    int64_t number;
    if (!mrt_parse_int(mrt_text_of_terminated(value), &number) || number < least)
        MRT_GIVE_UP(MRT_STATUS_USAGE, "error: %t needs a whole number of at least %d, not %t\n", line->name, least,
                    excerpt(value));
    return number;
}

static int64_t take_seat(parser *line)
{
    const mrt_rules *rules = line->rules;
    const char *value = take_value(line, "a player");
    mrt_text_space space;
    for (int64_t seat = 0; seat < rules->player_count; seat++) {
        if (mrt_texts_equal(mrt_text_of(rules->players[seat], &space), mrt_text_of_terminated(value)))
            return seat;
    }
    int64_t number;
    if (mrt_parse_int(mrt_text_of_terminated(value), &number) && number >= 1 && number <= rules->player_count)
        return number - 1;
    MRT_SAY(MRT_STDERR, "error: no player is named %t. --bot takes a name or a number:\n", excerpt(value));
    for (int64_t seat = 0; seat < rules->player_count; seat++)
        MRT_SAY(MRT_STDERR, "  %d  %w\n", seat + 1, rules->players[seat]);
    mrt_exit(MRT_STATUS_USAGE);
}

static void set_task(parser *line, mrt_task task)
{
    if (line->flags.task != MRT_TASK_PLAY && line->flags.task != task)
        MRT_GIVE_UP(MRT_STATUS_USAGE, "error: %s cannot be used with %s\n", task_flags[task],
                    task_flags[line->flags.task]);
    line->flags.task = task;
    if (task != MRT_TASK_SOLVE)
        line->flags.amount = take_number(line, 0);
}

static void read_flag(parser *line, const char *word)
{
    mrt_game_flags *flags = &line->flags;
    const char *sign = strchr(word, '=');
    line->name = (mrt_text){word, sign ? (size_t)(sign - word) : strlen(word)};
    line->attached = sign ? sign + 1 : NULL;
    if (is_named(line, "--bot")) {
        flags->is_bot[take_seat(line)] = true;
    } else if (is_named(line, "--think")) {
        flags->effort.milliseconds = take_number(line, 0);
    } else if (is_named(line, "--simulations")) {
        flags->effort.simulations = take_number(line, 1);
    } else if (is_named(line, "--threads")) {
        int64_t threads = take_number(line, 1);
        flags->threads = threads < MOST_THREADS ? (int)threads : MOST_THREADS;
    } else if (is_named(line, "--load")) {
        flags->load = take_value(line, "a file");
    } else if (is_named(line, "--save")) {
        flags->save = take_value(line, "a file");
    } else if (is_named(line, "--perft")) {
        set_task(line, MRT_TASK_PERFT);
    } else if (is_named(line, "--playouts")) {
        set_task(line, MRT_TASK_PLAYOUTS);
    } else if (is_switch(line, "--solve")) {
        set_task(line, MRT_TASK_SOLVE);
    } else if (line->sort == MRT_CLICKED_GAME && is_switch(line, "--text")) {
        flags->wants_text = true;
    } else if (line->sort == MRT_CLICKED_GAME && is_switch(line, "--window")) {
        flags->wants_window = true;
    } else if (is_switch(line, "--help") || is_switch(line, "-h")) {
        MRT_SAY(MRT_STDOUT, "%s%s", help, help_for[line->sort]);
        mrt_exit(0);
    } else {
        MRT_GIVE_UP(MRT_STATUS_USAGE, "error: this game has no flag %t\n%s%s", excerpt(word), help,
                    help_for[line->sort]);
    }
}

/* A lone `-` and a negative number are arguments. */
static bool is_flag(const char *word) { return word[0] == '-' && word[1] && word[1] != '.' && !mrt_is_digit(word[1]); }

static void check_solvable(const mrt_rules *rules)
{
    if (rules->player_count > 2)
        MRT_GIVE_UP(MRT_STATUS_USAGE, "error: --solve needs a game for one or two players, and this one has %d\n",
                    rules->player_count);
    if (rules->has_chance)
        MRT_GIVE_UP(MRT_STATUS_USAGE,
                    "error: --solve needs a game without chance, and this one draws random numbers\n");
}

mrt_game_flags mrt_read_game_flags(const mrt_rules *rules, mrt_game_sort sort)
{
    size_t seats = (size_t)rules->player_count;
    parser line = {.rules = rules, .sort = sort, .next = 1};
    line.flags = (mrt_game_flags){
        .is_bot = memset(mrt_resize_array(NULL, seats, sizeof(bool)), 0, seats * sizeof(bool)),
        .effort = {.milliseconds = USUAL_MILLISECONDS},
        .origin = {mrt_random_state, 0, mrt_resize_array(NULL, (size_t)mrt_argument_count, sizeof(char *))},
    };
    for (bool takes_flags = true; line.next < mrt_argument_count;) {
        char *word = mrt_arguments[line.next++];
        if (sort == MRT_TYPED_GAME && takes_flags && strcmp(word, "--") == 0)
            takes_flags = false;
        else if (sort == MRT_CLICKED_GAME || (takes_flags && is_flag(word)))
            read_flag(&line, word);
        else
            line.flags.origin.arguments[line.flags.origin.argument_count++] = word;
    }
    if (line.flags.task == MRT_TASK_SOLVE)
        check_solvable(rules);
    if (line.flags.threads == 0)
        line.flags.threads = mrt_host_cores();
    return line.flags;
}

void mrt_game_flags_free(mrt_game_flags *flags)
{
    free(flags->is_bot);
    free(flags->origin.arguments);
}
