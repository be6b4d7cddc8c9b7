#include "text.h"

#include <string.h>

#include "long_string.h"
#include "short_string.h"

static bool fits_in_word(int64_t number) { return number >= -(INT64_C(1) << 62) && number < INT64_C(1) << 62; }

static mrt_word word_of_number(int64_t number) { return (mrt_word)((uint64_t)number << 1 | 1); }

mrt_text mrt_text_of_int(int64_t number, mrt_text_space *space)
{
    char *end = space->bytes + sizeof space->bytes;
    char *start = end;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--start = '-';
    return (mrt_text){start, (size_t)(end - start)};
}

mrt_text mrt_text_of(mrt_word string, mrt_text_space *space)
{
    mrt_short form = mrt_short_form(string);
    if (mrt_is_short(form)) {
        uint64_t bytes = mrt_short_bytes(form);
        memcpy(space->bytes, &bytes, sizeof bytes);
        return (mrt_text){space->bytes, mrt_short_length(form)};
    }
    if (string & 1)
        return mrt_text_of_int(string >> 1, space);
    const mrt_long_string *stored = mrt_long_string_of(string);
    return (mrt_text){stored->bytes, stored->length};
}

mrt_text mrt_trim(mrt_text text)
{
    while (text.length > 0 && mrt_is_blank(text.bytes[0]))
        text = (mrt_text){text.bytes + 1, text.length - 1};
    while (text.length > 0 && mrt_is_blank(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

bool mrt_parse_int(mrt_text text, int64_t *number)
{
    text = mrt_trim(text);
    bool is_negative = text.length > 0 && text.bytes[0] == '-';
    size_t first_digit = is_negative || (text.length > 0 && text.bytes[0] == '+');
    if (first_digit == text.length)
        return false;

    uint64_t largest = (uint64_t)INT64_MAX + is_negative;
    uint64_t magnitude = 0;
    for (size_t i = first_digit; i < text.length; i++) {
        if (!mrt_is_digit(text.bytes[i]) || magnitude > largest / 10)
            return false;
        magnitude = magnitude * 10 + (uint64_t)(text.bytes[i] - '0');
    }
    if (magnitude > largest)
        return false;
    *number = (int64_t)(is_negative ? -magnitude : magnitude);
    return true;
}

/* For a text that has no short form. */
static bool is_shortest_decimal(mrt_text text, int64_t *number)
{
    uint64_t start;
    if (text.length < sizeof start)
        return false;
    memcpy(&start, text.bytes, sizeof start);
    if (!mrt_may_spell_number(start, sizeof start) || text.length > MRT_LONGEST_NUMBER)
        return false;
    char first_digit = text.bytes[text.bytes[0] == '-'];
    return mrt_is_digit(first_digit) && first_digit != '0' && mrt_is_digit(text.bytes[text.length - 1]) &&
           mrt_parse_int(text, number);
}

bool mrt_fixed_word_of_text(mrt_text text, mrt_word *word)
{
    if (text.length == 0 || (text.length <= MRT_LONGEST_SHORT && text.bytes[0] != '\0')) {
        *word = mrt_word_of_short(mrt_short_of_text(text));
        return true;
    }
    int64_t number;
    bool is_number = is_shortest_decimal(text, &number) && fits_in_word(number);
    *word = is_number ? word_of_number(number) : mrt_find_long_literal(text);
    return *word != 0;
}

mrt_word mrt_string_of_text(mrt_text text)
{
    mrt_word word;
    return mrt_fixed_word_of_text(text, &word) ? word : mrt_word_of_object(mrt_long_string_copy(text));
}

mrt_word mrt_string_of_int(int64_t number)
{
    mrt_text_space space;
    return fits_in_word(number) ? word_of_number(number) : mrt_string_of_text(mrt_text_of_int(number, &space));
}

static bool string_as_int(mrt_word text, int64_t *number)
{
    mrt_text_space space;
    *number = text & 1 ? text >> 1 : 0;
    return text & 1 || mrt_parse_int(mrt_text_of(text, &space), number);
}

int64_t mrt_string_is_int(mrt_word text)
{
    int64_t number;
    return string_as_int(text, &number);
}

int64_t mrt_string_to_int(mrt_word text)
{
    int64_t number;
    string_as_int(text, &number);
    return number;
}
