/* Typed input: lines are read until one is an answer of the kind that the game wants. */
#include <string.h>
#include <strings.h>

#include "host.h"
#include "input.h"
#include "output.h"
#include "unicode.h"

static uint32_t as_typed(uint32_t character) { return character; }

static bool next_line(mrt_answer kind, mrt_text *line)
{
    mrt_host_expect(kind);
    if (!mrt_read_line(line, kind == MRT_ANSWER_INT || kind == MRT_ANSWER_CELL ? mrt_as_in_number : as_typed))
        return false;
    *line = mrt_trim(*line);
    return true;
}

/* `2,3`, `2, 3` or `2 3`, with no blanks around. */
static bool parse_cell(mrt_text text, int64_t *row, int64_t *column)
{
    const char *comma = memchr(text.bytes, ',', text.length);
    size_t split = comma ? (size_t)(comma - text.bytes) : 0;
    while (!comma && split < text.length && !mrt_is_blank(text.bytes[split]))
        split++;
    return split < text.length && mrt_parse_int((mrt_text){text.bytes, split}, row) &&
           mrt_parse_int((mrt_text){text.bytes + split + 1, text.length - split - 1}, column);
}

static bool parse_bool(mrt_text text, int64_t *truth)
{
    static const struct {
        const char *word;
        bool truth;
    } answers[] = {{"true", true}, {"yes", true}, {"y", true}, {"false", false}, {"no", false}, {"n", false}};

    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (text.length == strlen(answers[i].word) && strncasecmp(text.bytes, answers[i].word, text.length) == 0) {
            *truth = answers[i].truth;
            return true;
        }
    }
    return false;
}

int64_t mrt_read_trimmed(mrt_answer kind, mrt_word *text)
{
    mrt_text line;
    bool has_line = next_line(kind, &line);
    *text = has_line ? mrt_string_of_text(line) : 0;
    return has_line;
}

int64_t mrt_read_string(mrt_word *text) { return mrt_read_trimmed(MRT_ANSWER_STRING, text); }

int64_t mrt_has_more_input(void)
{
    mrt_host_expect(MRT_ANSWER_STRING);
    return mrt_has_line();
}

int64_t mrt_read_whole_line(mrt_word *text)
{
    mrt_text line;
    bool has_line = mrt_has_more_input() && mrt_read_line(&line, as_typed);
    *text = has_line ? mrt_string_of_text(line) : 0;
    return has_line;
}

int64_t mrt_read_int(int64_t *number)
{
    *number = 0;
    for (mrt_text line; next_line(MRT_ANSWER_INT, &line);) {
        if (mrt_parse_int(line, number))
            return true;
        mrt_hint("Please type a whole number, such as 42.");
    }
    return false;
}

int64_t mrt_read_bool(int64_t *truth)
{
    *truth = false;
    for (mrt_text line; next_line(MRT_ANSWER_BOOL, &line);) {
        if (parse_bool(line, truth))
            return true;
        mrt_hint("Please type yes or no.");
    }
    return false;
}

int64_t mrt_read_cell(int64_t *row, int64_t *column)
{
    for (mrt_text line; next_line(MRT_ANSWER_CELL, &line);) {
        if (parse_cell(line, row, column))
            return true;
        mrt_hint("Please type a row and a column, such as 2,3.");
    }
    *row = *column = 0;
    return false;
}
