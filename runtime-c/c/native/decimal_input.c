#include "../heap.h"
#include "../input.h"
#include "../unicode.h"
#include "characters.h"
#include "decimal.h"

/* In characters. */
enum { LONGEST_QUOTE = 20 };

/* The text of the number that is being read. */
static char *text;
static size_t length, capacity;

static bool is_white_space(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

static void take_byte(void)
{
    if (length == capacity) {
        text = mrt_reallocate_lasting(text, capacity, 2 * capacity + 64);
        capacity = 2 * capacity + 64;
    }
    text[length++] = (char)mrt_read_byte();
}

static void take_digits(void)
{
    while (mrt_is_digit((char)mrt_peek_byte(0)))
        take_byte();
}

/* Takes the mark only if a digit follows it. */
static void take_digits_after(char mark)
{
    if (mrt_peek_byte(0) == mark && mrt_is_digit((char)mrt_peek_byte(1))) {
        take_byte();
        take_digits();
    }
}

static mrt_word read_word(void)
{
    char word[4 * LONGEST_QUOTE];
    size_t size = 0;
    for (int count = 0; count < LONGEST_QUOTE; count++) {
        if (mrt_peek_byte(0) == MRT_END_OF_INPUT || is_white_space(mrt_peek_byte(0)))
            break;
        size += mrt_encode_character((uint32_t)mrt_read_character(), word + size);
    }
    return mrt_string_of_text((mrt_text){word, size});
}

int64_t mrt_decimal_read(mrt_word *number, mrt_word *word)
{
    *number = MRT_DECIMAL_ZERO;
    *word = 0;
    while (is_white_space(mrt_peek_byte(0)))
        mrt_read_byte();
    if (mrt_peek_byte(0) == MRT_END_OF_INPUT)
        return true;

    length = 0;
    take_digits_after('-');
    take_digits();
    if (length == 0) {
        *word = read_word();
        return false;
    }
    take_digits_after('.');
    *number = mrt_decimal_of_text((mrt_text){text, length});
    return true;
}
