#include "scan.h"

#include "../unicode.h"

#define NO_CHARACTER UINT32_MAX

static uint32_t peek(mrt_text text)
{
    return text.length > 0 ? mrt_as_in_number(mrt_take_character(&text)) : NO_CHARACTER;
}

static bool take_if(mrt_text *rest, uint32_t character)
{
    bool is_there = peek(*rest) == character;
    if (is_there)
        mrt_take_character(rest);
    return is_there;
}

static bool is_at_gap(mrt_text text) { return text.length == 0 || peek(text) == ' ' || peek(text) == '\t'; }

mrt_text mrt_after_blanks(mrt_text text)
{
    while (text.length > 0 && is_at_gap(text))
        mrt_take_character(&text);
    return text;
}

bool mrt_take_exactly(mrt_text *rest, mrt_text expected)
{
    *rest = mrt_after_blanks(*rest);
    if (rest->length < expected.length || memcmp(rest->bytes, expected.bytes, expected.length) != 0)
        return false;
    *rest = mrt_text_from(*rest, expected.length);
    return is_at_gap(*rest);
}

static uint32_t take_letter(mrt_text *rest, mrt_case letters)
{
    uint32_t character = rest->length > 0 ? mrt_take_character(rest) : NO_CHARACTER;
    return letters == MRT_ANY_CASE && character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool mrt_take_words(mrt_text *rest, mrt_text expected, mrt_case letters)
{
    while ((expected = mrt_after_blanks(expected)).length > 0) {
        *rest = mrt_after_blanks(*rest);
        while (!is_at_gap(expected)) {
            if (take_letter(rest, letters) != take_letter(&expected, letters))
                return false;
        }
        if (!is_at_gap(*rest))
            return false;
    }
    return true;
}

bool mrt_take_keyword(mrt_text *rest, const char *word)
{
    mrt_text after = *rest;
    bool is_there = mrt_take_words(&after, mrt_text_of_terminated(word), MRT_ANY_CASE);
    if (is_there)
        *rest = after;
    return is_there;
}

static bool take_digits(mrt_text *rest, uint64_t *number)
{
    size_t length = rest->length;
    *number = 0;
    for (uint32_t digit; (digit = peek(*rest) - '0') <= 9; mrt_take_character(rest)) {
        if (*number > (UINT64_MAX - digit) / 10)
            return false;
        *number = *number * 10 + digit;
    }
    return rest->length < length;
}

bool mrt_parse_unsigned(mrt_text text, uint64_t *number)
{
    text = mrt_after_blanks(text);
    return take_digits(&text, number) && mrt_is_all_blank(text);
}

static bool take_number(mrt_text *rest, int64_t *number)
{
    *rest = mrt_after_blanks(*rest);
    bool is_negative = !take_if(rest, '+') && take_if(rest, '-');
    uint64_t magnitude;
    bool fits = take_digits(rest, &magnitude) && magnitude <= (uint64_t)INT64_MAX + is_negative;
    *number = (int64_t)(is_negative ? -magnitude : magnitude);
    return fits;
}

bool mrt_take_int(mrt_text *rest, int64_t expected)
{
    int64_t number;
    return take_number(rest, &number) && number == expected && is_at_gap(*rest);
}

bool mrt_take_any_cell(mrt_text *rest, int64_t *row, int64_t *column)
{
    if (!take_number(rest, row))
        return false;
    bool has_gap = is_at_gap(*rest);
    *rest = mrt_after_blanks(*rest);
    return (take_if(rest, ',') || has_gap) && take_number(rest, column) && is_at_gap(*rest);
}

bool mrt_take_cell(mrt_text *rest, int64_t row, int64_t column)
{
    int64_t typed_row, typed_column;
    return mrt_take_any_cell(rest, &typed_row, &typed_column) && typed_row == row && typed_column == column;
}
