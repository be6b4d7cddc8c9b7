#include "input.h"

#include <string.h>

#include "heap.h"
#include "unicode.h"

static enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

/* Input in UTF-16 that has been turned into UTF-8 and not yet read. */
static char converted[16];
static size_t converted_length;

/* A mark of UTF-16 counts only before a character below U+0100, so that stray bytes are not taken for one. */
static void read_mark(void)
{
    encoding = UTF8;
    if (mrt_peek_raw(0) == 0xff && mrt_peek_raw(1) == 0xfe && mrt_peek_raw(3) == 0)
        encoding = UTF16_LITTLE;
    else if (mrt_peek_raw(0) == 0xfe && mrt_peek_raw(1) == 0xff && mrt_peek_raw(2) == 0)
        encoding = UTF16_BIG;
    else if (mrt_peek_raw(0) == 0xef && mrt_peek_raw(1) == 0xbb && mrt_peek_raw(2) == 0xbf)
        mrt_skip_raw(3);
    if (encoding != UTF8)
        mrt_skip_raw(2);
}

static int peek_unit(void)
{
    int first = mrt_peek_raw(0), second = mrt_peek_raw(1);
    if (second == MRT_END_OF_INPUT)
        return MRT_END_OF_INPUT;
    return encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

/* At least a byte is left. */
static uint32_t take_utf16_character(void)
{
    int unit = peek_unit();
    mrt_skip_raw(unit == MRT_END_OF_INPUT ? 1 : 2);
    if (mrt_is_high_surrogate(unit) && mrt_is_low_surrogate(peek_unit())) {
        uint32_t character = mrt_join_surrogates(unit, peek_unit());
        mrt_skip_raw(2);
        return character;
    }
    bool is_wrong = unit == MRT_END_OF_INPUT || mrt_is_high_surrogate(unit) || mrt_is_low_surrogate(unit);
    return is_wrong ? MRT_REPLACEMENT_CHARACTER : (uint32_t)unit;
}

int mrt_peek_byte(size_t ahead)
{
    if (encoding == UNKNOWN)
        read_mark();
    if (encoding == UTF8)
        return mrt_peek_raw(ahead);
    while (converted_length <= ahead && mrt_peek_raw(0) != MRT_END_OF_INPUT)
        converted_length += mrt_encode_character(take_utf16_character(), converted + converted_length);
    return converted_length > ahead ? (unsigned char)converted[ahead] : MRT_END_OF_INPUT;
}

int mrt_read_byte(void)
{
    int byte = mrt_peek_byte(0);
    if (byte == MRT_END_OF_INPUT)
        return byte;
    if (encoding == UTF8)
        mrt_skip_raw(1);
    else
        memmove(converted, converted + 1, --converted_length);
    return byte;
}

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} line_buffer;

static void append(line_buffer *line, const char *bytes, size_t length)
{
    if (line->capacity - line->length < length) {
        uint64_t capacity = line->capacity ? 2 * (uint64_t)line->capacity : 128;
        line->bytes = mrt_reallocate_lasting(line->bytes, line->capacity, capacity);
        line->capacity = (size_t)capacity;
    }
    memcpy(line->bytes + line->length, bytes, length);
    line->length += length;
}

/* Of the last line. The LF of a CR LF is dropped only later, because waiting to see whether one follows could block. */
static int ending;

bool mrt_has_line(void)
{
    if (ending == '\r' && mrt_peek_byte(0) == '\n')
        ending = mrt_read_byte();
    return mrt_peek_byte(0) != MRT_END_OF_INPUT;
}

bool mrt_read_line(mrt_text *line, uint32_t (*convert)(uint32_t))
{
    static line_buffer raw, valid;
    if (!mrt_has_line())
        return false;

    raw.length = 0;
    while ((ending = mrt_read_byte()) != MRT_END_OF_INPUT && ending != '\n' && ending != '\r')
        append(&raw, &(char){(char)ending}, 1);

    valid.length = 0;
    for (mrt_text rest = {raw.bytes, raw.length}; rest.length > 0;) {
        char encoded[4];
        append(&valid, encoded, mrt_encode_character(convert(mrt_take_character(&rest)), encoded));
    }
    *line = (mrt_text){valid.length > 0 ? valid.bytes : "", valid.length};
    return true;
}
