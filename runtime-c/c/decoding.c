#include "decoding.h"

#include <string.h>

#include "long_string.h"
#include "unicode.h"

#define NO_CHARACTER UINT32_MAX

/* Takes the first character off bytes that are not empty, or gives NO_CHARACTER. */
typedef uint32_t decoder(mrt_text *bytes);

static void skip(mrt_text *bytes, size_t count) { *bytes = (mrt_text){bytes->bytes + count, bytes->length - count}; }

static bool skip_prefix(mrt_text *bytes, const char *prefix)
{
    bool is_there = bytes->length >= strlen(prefix) && memcmp(bytes->bytes, prefix, strlen(prefix)) == 0;
    skip(bytes, is_there ? strlen(prefix) : 0);
    return is_there;
}

static uint32_t take_utf8(mrt_text *bytes)
{
    if (bytes->bytes[0] == '\xef' && skip_prefix(bytes, "\ufffd"))
        return MRT_REPLACEMENT_CHARACTER;
    uint32_t character = mrt_take_character(bytes);
    return character == MRT_REPLACEMENT_CHARACTER ? NO_CHARACTER : character;
}

static uint32_t take_windows_1252(mrt_text *bytes)
{
    static const uint16_t from_0x80[] = {
        u'€', 0x81, u'‚', u'ƒ', u'„', u'…', u'†', u'‡', u'ˆ', u'‰', u'Š', u'‹', u'Œ', 0x8d, u'Ž', 0x8f,
        0x90, u'‘', u'’', u'“', u'”', u'•', u'–', u'—', u'˜', u'™', u'š', u'›', u'œ', 0x9d, u'ž', u'Ÿ',
    };
    uint8_t byte = (uint8_t)bytes->bytes[0];
    skip(bytes, 1);
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t take_unit(mrt_text *bytes, int high_byte)
{
    if (bytes->length < 2)
        return NO_CHARACTER;
    uint32_t unit = (uint32_t)(uint8_t)bytes->bytes[high_byte] << 8 | (uint8_t)bytes->bytes[1 - high_byte];
    skip(bytes, 2);
    return unit;
}

static uint32_t take_utf16(mrt_text *bytes, int high_byte)
{
    uint32_t unit = take_unit(bytes, high_byte);
    if (!mrt_is_high_surrogate(unit))
        return mrt_is_low_surrogate(unit) ? NO_CHARACTER : unit;
    uint32_t second = take_unit(bytes, high_byte);
    return mrt_is_low_surrogate(second) ? mrt_join_surrogates(unit, second) : NO_CHARACTER;
}

static uint32_t take_utf16_little(mrt_text *bytes) { return take_utf16(bytes, 1); }
static uint32_t take_utf16_big(mrt_text *bytes) { return take_utf16(bytes, 0); }

/* Gives the length in UTF-8, or SIZE_MAX if the bytes are wrong, and writes it to `text` unless that is NULL. */
static size_t convert(mrt_text bytes, decoder *take, bool as_lines, char *text)
{
    size_t length = 0;
    char unused[4];
    uint32_t last = '\n';
    while (bytes.length > 0 || (as_lines && last != '\n' && last != '\r')) {
        uint32_t character = bytes.length > 0 ? take(&bytes) : '\n';
        if (character == NO_CHARACTER)
            return SIZE_MAX;
        char *end = text ? text + length : unused;
        if (!as_lines || last != '\r' || character != '\n')
            length += mrt_encode_character(as_lines && character == '\r' ? '\n' : character, end);
        last = character;
    }
    return length;
}

static bool decode(mrt_text bytes, decoder *take, bool as_lines, mrt_word *string)
{
    size_t length = convert(bytes, take, as_lines, NULL);
    if (length == SIZE_MAX)
        return false;
    mrt_long_string *block = mrt_long_string_new(length);
    convert(bytes, take, as_lines, block->bytes);
    *string = mrt_word_of_block(block);
    return true;
}

mrt_word mrt_string_of_bytes(mrt_text bytes)
{
    mrt_word string = 0;
    decode(bytes, mrt_take_character, false, &string);
    return string;
}

bool mrt_string_of_file(mrt_text bytes, mrt_word *lines)
{
    if (skip_prefix(&bytes, "\xff\xfe"))
        return decode(bytes, take_utf16_little, true, lines);
    if (skip_prefix(&bytes, "\xfe\xff"))
        return decode(bytes, take_utf16_big, true, lines);
    skip_prefix(&bytes, "\ufeff");
    return decode(bytes, take_utf8, true, lines) || decode(bytes, take_windows_1252, true, lines);
}
