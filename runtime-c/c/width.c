/* Text is measured by the grapheme clusters of Unicode's annex 29. Its rules for Hangul and for Indic conjuncts are
   left out: those clusters are no emoji, so they are as wide as their parts. */
#include "width.h"

#include "unicode.h"

enum { EMOJI_SELECTOR = 0xfe0f, KEYCAP = 0x20e3, EMOJI_WIDTH = 2 };

typedef enum { OTHER, CONTROL, EXTEND, SPACING_MARK, JOINER, PREPEND, FLAG_LETTER, PICTOGRAPH } cluster_role;

/* Characters that are alike, from `first` up to the next run. */
typedef struct {
    unsigned first : 21, width : 2, is_emoji : 1, role : 3;
} run;

static const run width_runs[] = {
#include "width_runs.inc"
};

static run run_of(uint32_t character)
{
    size_t found = 0;
    size_t end = sizeof width_runs / sizeof *width_runs;
    while (end - found > 1) {
        size_t middle = (found + end) / 2;
        if (width_runs[middle].first <= character)
            found = middle;
        else
            end = middle;
    }
    return width_runs[found];
}

/* How a cluster ends so far. */
typedef struct {
    cluster_role last;
    /* The last that is not EXTEND, before `last`. */
    cluster_role earlier;
} cluster_end;

static bool continues(cluster_end end, cluster_role next)
{
    if (end.last == CONTROL || next == CONTROL)
        return false;
    if (end.last == PREPEND || next == EXTEND || next == SPACING_MARK || next == JOINER)
        return true;
    if (next == FLAG_LETTER)
        return end.last == FLAG_LETTER && end.earlier != FLAG_LETTER;
    return next == PICTOGRAPH && end.last == JOINER && end.earlier == PICTOGRAPH;
}

/* Takes the first cluster off a text that is not empty, and gives its width. */
static int64_t take_cluster(mrt_text *text)
{
    run first = run_of(mrt_take_character(text));
    cluster_end end = {first.role, OTHER};
    int64_t width = first.width;
    bool is_sequence = false;
    for (mrt_text rest = *text; rest.length > 0; *text = rest) {
        uint32_t character = mrt_take_character(&rest);
        run next = run_of(character);
        if (!continues(end, next.role))
            break;
        end = (cluster_end){next.role, end.last == EXTEND ? end.earlier : end.last};
        width += next.width;
        is_sequence |= next.is_emoji || character == EMOJI_SELECTOR || character == KEYCAP;
    }
    return first.is_emoji && is_sequence ? EMOJI_WIDTH : width;
}

static bool is_ascii(mrt_text text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] & 0x80)
            return false;
    }
    return true;
}

int64_t mrt_text_width(mrt_text text)
{
    if (is_ascii(text))
        return (int64_t)text.length;
    int64_t width = 0;
    while (text.length > 0)
        width += take_cluster(&text);
    return width;
}
