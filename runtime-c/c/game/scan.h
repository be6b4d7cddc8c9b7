/* Taking a line apart. Each `take` removes what it has matched from the front of `rest`, and may leave it anywhere if
   it is false. Blanks and digits include the forms that an int may be typed in. */
#ifndef MATREL_SCAN_H
#define MATREL_SCAN_H

#include <string.h>

#include "../text.h"

static inline mrt_text mrt_text_of_terminated(const char *text) { return (mrt_text){text, strlen(text)}; }
static inline mrt_text mrt_text_from(mrt_text text, size_t start)
{
    return (mrt_text){text.bytes + start, text.length - start};
}
static inline bool mrt_texts_equal(mrt_text left, mrt_text right)
{
    return left.length == right.length && memcmp(left.bytes, right.bytes, left.length) == 0;
}
static inline bool mrt_text_holds(mrt_text text, char byte) { return memchr(text.bytes, byte, text.length) != NULL; }
static inline bool mrt_breaks_line(mrt_text text) { return mrt_text_holds(text, '\n') || mrt_text_holds(text, '\r'); }

/* Without the blanks at its start. */
mrt_text mrt_after_blanks(mrt_text text);
static inline bool mrt_is_all_blank(mrt_text text) { return mrt_after_blanks(text).length == 0; }

typedef enum { MRT_SAME_CASE, MRT_ANY_CASE } mrt_case;

/* These five take any blanks first, and need a blank or the end next. */
bool mrt_take_exactly(mrt_text *rest, mrt_text expected);
/* The words of `expected`, with any blanks between. */
bool mrt_take_words(mrt_text *rest, mrt_text expected, mrt_case letters);
bool mrt_take_int(mrt_text *rest, int64_t expected);
/* `2,3`, `2, 3` or `2 3`. */
bool mrt_take_cell(mrt_text *rest, int64_t row, int64_t column);
bool mrt_take_any_cell(mrt_text *rest, int64_t *row, int64_t *column);

/* One word of ASCII, in any case. If it is false, `rest` stays. */
bool mrt_take_keyword(mrt_text *rest, const char *word);

/* Digits that fit, with any blanks around. */
bool mrt_parse_unsigned(mrt_text text, uint64_t *number);

#endif
