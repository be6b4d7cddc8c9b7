#include "move_text.h"

#include "../heap.h"
#include "quoting.h"

enum { EXAMPLES = 5, NO_MOVE = -1, SEVERAL_MOVES = -2 };

typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
} position;

/* How a move is spelt. Quoted, no two moves are spelt alike. */
enum { NAMED = 1, QUOTED = 2 };

static void put_argument(mrt_buffer *text, mrt_parameter_type type, mrt_move_argument argument, bool is_quoted)
{
    mrt_text_space space;
    if (type == MRT_CELL_PARAMETER)
        mrt_put_format(text, "%d,%d", argument.row, argument.column);
    else if (type == MRT_INT_PARAMETER)
        mrt_put_format(text, "%d", argument.number);
    else
        (is_quoted ? mrt_put_quoted : mrt_put)(text, mrt_text_of(argument.text, &space));
}

static void put_spelt(mrt_buffer *text, position at, mrt_move move, int form)
{
    const mrt_kind *kind = &at.rules->kinds[move[0]];
    bool has_name = form & NAMED && kind->name != 0;
    if (has_name)
        mrt_put_format(text, "%w", kind->name);
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        mrt_move_argument argument = at.rules->argument(at.state, move, i);
        mrt_put_format(text, has_name || i > 0 ? " " : "");
        put_argument(text, kind->parameters[i].type, argument, form & QUOTED);
        if (kind->parameters[i].type == MRT_STRING_PARAMETER)
            mrt_release(argument.text);
    }
}

static bool is_spelt(position at, mrt_move move, int form, mrt_text expected)
{
    mrt_buffer text = {0};
    put_spelt(&text, at, move, form);
    bool is_same = mrt_texts_equal(mrt_buffer_text(&text), expected);
    mrt_buffer_free(&text);
    return is_same;
}

static bool are_spelt_alike(position at, mrt_move one, mrt_move other, int form)
{
    mrt_buffer text = {0};
    put_spelt(&text, at, one, form);
    bool is_same = is_spelt(at, other, form, mrt_buffer_text(&text));
    mrt_buffer_free(&text);
    return is_same;
}

static int64_t count_of(position at, const mrt_moves *moves) { return (int64_t)moves->used / at.rules->move_words; }

static int64_t first_spelt(position at, const mrt_moves *moves, mrt_text text)
{
    for (int64_t number = 0; number < count_of(at, moves); number++) {
        if (is_spelt(at, mrt_move_at(at.rules, moves, number), NAMED, text))
            return number;
    }
    return NO_MOVE;
}

/* Only the spaces in one of two strings can be taken for those between them. */
static bool may_share_its_text(const mrt_kind *kind, mrt_text text)
{
    int64_t strings = 0, spaces = 0;
    for (int64_t i = 0; i < kind->parameter_count; i++)
        strings += kind->parameters[i].type == MRT_STRING_PARAMETER;
    for (size_t i = 0; i < text.length; i++)
        spaces += text.bytes[i] == ' ';
    return strings > 1 && spaces > kind->parameter_count;
}

static bool is_read_as_another(position at, mrt_move move, mrt_text text)
{
    if (!may_share_its_text(&at.rules->kinds[move[0]], text))
        return false;
    mrt_moves legal = {0};
    at.rules->list(at.state, &legal);
    int64_t read = first_spelt(at, &legal, text);
    bool is_another = read >= 0 && !are_spelt_alike(at, move, mrt_move_at(at.rules, &legal, read), NAMED | QUOTED);
    mrt_moves_free(&legal);
    return is_another;
}

void mrt_put_move(mrt_buffer *text, const mrt_rules *rules, mrt_state *state, mrt_move move)
{
    if (rules->spell) {
        rules->spell(text, move);
        return;
    }
    position at = {rules, state};
    size_t start = text->length;
    put_spelt(text, at, move, NAMED);
    mrt_text plain = mrt_text_from(mrt_buffer_text(text), start);
    if (mrt_breaks_line(plain) || is_read_as_another(at, move, plain)) {
        text->length = start;
        put_spelt(text, at, move, NAMED | QUOTED);
    }
}

/* A way to take a line. */
typedef struct {
    mrt_text line;
    mrt_case letters;
    bool is_named;
} reading;

static bool take_string(mrt_text *rest, mrt_word string, mrt_case letters)
{
    mrt_text_space space;
    mrt_text expected = mrt_text_of(string, &space), after_quotes = *rest;
    mrt_buffer quoted = {0};
    mrt_put_quoted(&quoted, expected);
    bool is_quoted = mrt_take_exactly(&after_quotes, mrt_buffer_text(&quoted));
    mrt_buffer_free(&quoted);
    if (is_quoted)
        *rest = after_quotes;
    return is_quoted || mrt_take_words(rest, expected, letters);
}

static bool take_argument(mrt_text *rest, mrt_parameter_type type, mrt_move_argument argument, mrt_case letters)
{
    if (type == MRT_CELL_PARAMETER)
        return mrt_take_cell(rest, argument.row, argument.column);
    if (type == MRT_INT_PARAMETER)
        return mrt_take_int(rest, argument.number);
    bool is_there = take_string(rest, argument.text, letters);
    mrt_release(argument.text);
    return is_there;
}

static bool can_mean(position at, reading way, mrt_move move)
{
    const mrt_kind *kind = &at.rules->kinds[move[0]];
    mrt_text rest = way.line;
    mrt_text_space space;
    if (way.is_named && !mrt_take_words(&rest, mrt_text_of(kind->name, &space), way.letters))
        return false;
    for (int64_t i = 0; i < kind->parameter_count; i++) {
        if (!take_argument(&rest, kind->parameters[i].type, at.rules->argument(at.state, move, i), way.letters))
            return false;
    }
    return mrt_is_all_blank(rest);
}

/* Without a name, the first kind is meant; but where the case is open, a later one may have a rival string. */
static int64_t meaning_of(position at, reading way, const mrt_moves *moves)
{
    int64_t first = NO_MOVE;
    bool has_rival = false;
    for (int64_t number = 0; number < count_of(at, moves); number++) {
        mrt_move move = mrt_move_at(at.rules, moves, number);
        if (!can_mean(at, way, move))
            continue;
        first = first == NO_MOVE ? number : first;
        mrt_move first_move = mrt_move_at(at.rules, moves, first);
        if (!way.is_named && way.letters == MRT_SAME_CASE && move[0] != first_move[0])
            continue;
        if (is_spelt(at, move, way.is_named ? NAMED : 0, mrt_trim(way.line)))
            return number;
        has_rival |= !are_spelt_alike(at, first_move, move, way.is_named ? NAMED | QUOTED : QUOTED);
    }
    return has_rival ? SEVERAL_MOVES : first;
}

/* The closest reading that fits a move decides. */
static int64_t find_among(position at, mrt_text line, const mrt_moves *moves)
{
    const reading ways[] = {{line, MRT_SAME_CASE, true},
                            {line, MRT_SAME_CASE, false},
                            {line, MRT_ANY_CASE, true},
                            {line, MRT_ANY_CASE, false}};
    if (mrt_is_all_blank(line))
        return NO_MOVE;
    int64_t found = first_spelt(at, moves, line);
    for (size_t i = 0; i < sizeof ways / sizeof *ways && found == NO_MOVE; i++)
        found = meaning_of(at, ways[i], moves);
    return found;
}

static void put_why_illegal(mrt_buffer *hint, position at, mrt_text line)
{
    mrt_moves rejected = {0};
    at.rules->list_rejected(at.state, &rejected);
    int64_t found = find_among(at, line, &rejected);
    if (found >= 0) {
        mrt_word reason = at.rules->reason(at.state, mrt_move_at(at.rules, &rejected, found));
        mrt_put_format(hint, "%w\n", reason);
        mrt_release(reason);
    } else {
        mrt_put_format(hint, "That is not a legal move. ");
    }
    mrt_moves_free(&rejected);
}

static void put_examples(mrt_buffer *hint, position at, const mrt_moves *legal)
{
    int64_t count = count_of(at, legal), shown = count < EXAMPLES ? count : EXAMPLES;
    if (count > shown)
        mrt_put_format(hint, "Among the %d legal moves are", count);
    else
        mrt_put_format(hint, count == 1 ? "The only legal move is" : "The legal moves are");
    for (int64_t i = 0; i < shown; i++) {
        mrt_put_format(hint, i == 0 ? " `" : i + 1 < shown ? ", `" : " and `");
        mrt_put_move(hint, at.rules, at.state, mrt_move_at(at.rules, legal, i * count / shown));
        mrt_put_format(hint, "`");
    }
    mrt_put_format(hint, ".");
}

int64_t mrt_find_move(const mrt_rules *rules, mrt_state *state, mrt_text line, mrt_moves *legal, mrt_buffer *hint)
{
    position at = {rules, state};
    legal->used = 0;
    if (rules->read)
        return rules->read(state, line, legal, hint) ? 0 : NO_MOVE;
    if (rules->list(state, legal) == 0) {
        mrt_put_format(hint, "The game is over.");
        return NO_MOVE;
    }
    int64_t found = find_among(at, line, legal);
    if (found >= 0)
        return found;
    if (found == SEVERAL_MOVES)
        mrt_put_format(hint, "That could be more than one move. ");
    else
        put_why_illegal(hint, at, line);
    put_examples(hint, at, legal);
    return NO_MOVE;
}

void mrt_put_outcome(mrt_buffer *text, const mrt_rules *rules, mrt_outcome outcome)
{
    if (outcome <= MRT_DRAW)
        mrt_put_format(text, "draw");
    else if (mrt_is_loss(outcome) && rules->player_count == 2)
        mrt_put_format(text, "%w wins", rules->players[1 - mrt_seat_in(outcome)]);
    else
        mrt_put_format(text, mrt_is_loss(outcome) ? "%w loses" : "%w wins", rules->players[mrt_seat_in(outcome)]);
}
