#include "save.h"

#include <stdlib.h>

#include "../decoding.h"
#include "../heap.h"
#include "quoting.h"

#define HEADING "matrel game"
enum { VERSION = 1 };

static void put_argument(mrt_buffer *text, const char *bytes)
{
    mrt_word string = mrt_string_of_bytes(mrt_text_of_terminated(bytes));
    mrt_text_space space;
    mrt_text argument = mrt_text_of(string, &space);
    bool is_plain = argument.length > 0 && argument.bytes[0] != '"' && !mrt_breaks_line(argument) &&
                    mrt_trim(argument).length == argument.length;
    mrt_put_format(text, "argument ");
    (is_plain ? mrt_put : mrt_put_quoted)(text, argument);
    mrt_put_format(text, "\n");
    mrt_release(string);
}

void mrt_put_save(mrt_buffer *text, const mrt_match *match)
{
    mrt_put_format(text, HEADING " %d\nseed %u\n", (int64_t)VERSION, match->origin.seed);
    for (int i = 0; i < match->origin.argument_count; i++)
        put_argument(text, match->origin.arguments[i]);
    for (int64_t number = 0; number < match->position; number++)
        mrt_put_format(text, "%t\n", mrt_match_move_text(match, number));
}

/* `line` is the current one, which is blank only at the end. */
typedef struct {
    mrt_text line, rest;
    int64_t number;
    mrt_buffer *problem;
} reader;

static void advance(reader *file)
{
    file->line.length = 0;
    while (file->rest.length > 0 && mrt_is_all_blank(file->line)) {
        const char *end = memchr(file->rest.bytes, '\n', file->rest.length);
        file->line = (mrt_text){file->rest.bytes, (size_t)(end - file->rest.bytes)};
        file->rest = mrt_text_from(file->rest, file->line.length + 1);
        file->number++;
    }
}

static bool has_line(const reader *file) { return !mrt_is_all_blank(file->line); }

static bool read_heading(reader *file)
{
    advance(file);
    mrt_text rest = file->line;
    uint64_t version;
    if (!mrt_take_keyword(&rest, HEADING) || !mrt_parse_unsigned(rest, &version) || version == 0) {
        mrt_put_format(file->problem, "this is not a saved game, which starts with `" HEADING " %d`", (int64_t)VERSION);
        return false;
    }
    if (version > VERSION)
        mrt_put_format(file->problem, "this game was saved in version %u, and only version %d can be read: "
                       "build the game with a later matrelc", version, (int64_t)VERSION);
    return version <= VERSION;
}

static bool has_move_named(const mrt_rules *rules, mrt_text line)
{
    for (int64_t i = 0; i < rules->kind_count; i++) {
        mrt_text_space space;
        mrt_text rest = line, name = mrt_text_of(rules->kinds[i].name, &space);
        if (name.length > 0 && mrt_take_words(&rest, name, MRT_ANY_CASE))
            return true;
    }
    return false;
}

static bool add_argument(reader *file, mrt_text text, mrt_origin *origin)
{
    if (mrt_text_holds(text, '\0')) {
        mrt_put_format(file->problem, "an argument cannot hold the character 0");
        return false;
    }
    mrt_buffer argument = {0};
    mrt_put_unquoted(&argument, mrt_trim(text));
    mrt_buffer_terminated(&argument);
    origin->arguments = mrt_resize_array(origin->arguments, (size_t)origin->argument_count + 1, sizeof(char *));
    origin->arguments[origin->argument_count++] = argument.bytes;
    return true;
}

/* It stops at the first move. A move may be named `seed`, so only the first such line can be the seed. */
static bool read_origin(reader *file, const mrt_rules *rules, mrt_origin *origin)
{
    bool has_seed = false;
    for (advance(file); has_line(file); advance(file)) {
        mrt_text rest = file->line;
        uint64_t seed;
        if (mrt_take_exactly(&rest, mrt_text_of_terminated("argument"))) {
            if (!add_argument(file, rest, origin))
                return false;
            continue;
        }
        rest = file->line;
        if (has_seed || !mrt_take_exactly(&rest, mrt_text_of_terminated("seed")))
            break;
        if (!mrt_parse_unsigned(rest, &seed)) {
            if (has_move_named(rules, file->line))
                break;
            mrt_put_format(file->problem, "a seed is a whole number from 0 to %u", UINT64_MAX);
            return false;
        }
        origin->seed = seed;
        has_seed = true;
    }
    return true;
}

static bool read_moves(reader *file, mrt_match *match)
{
    mrt_moves legal = {0};
    mrt_buffer hint = {0};
    for (; has_line(file); advance(file)) {
        int64_t number = mrt_find_move(match->rules, match->state, file->line, &legal, &hint);
        if (number < 0) {
            mrt_put_format(file->problem, "cannot play ");
            mrt_put_excerpt(file->problem, mrt_trim(file->line));
            mrt_put_format(file->problem, "\n%t", mrt_buffer_text(&hint));
            break;
        }
        mrt_match_play(match, mrt_move_at(match->rules, &legal, number), false);
    }
    mrt_moves_free(&legal);
    mrt_buffer_free(&hint);
    return !has_line(file);
}

int64_t mrt_match_load(mrt_match *match, const mrt_rules *rules, mrt_text bytes, uint64_t seed, mrt_buffer *problem)
{
    /* What is not text is read as an empty file, which has no heading. */
    mrt_word lines = 0;
    mrt_string_of_file(bytes, &lines);
    mrt_text_space space;
    reader file = {.line = {"", 0}, .rest = mrt_text_of(lines, &space), .problem = problem};
    mrt_origin origin = {.seed = seed};
    bool has_origin = read_heading(&file) && read_origin(&file, rules, &origin);
    if (has_origin)
        mrt_match_start(match, rules, origin, false);
    for (int i = 0; i < origin.argument_count; i++)
        free(origin.arguments[i]);
    free(origin.arguments);
    bool is_loaded = has_origin && read_moves(&file, match);
    mrt_release(lines);
    return is_loaded ? 0 : file.number > 0 ? file.number : 1;
}
