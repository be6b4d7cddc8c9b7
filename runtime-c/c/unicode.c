#include "unicode.h"

static uint8_t take_byte(mrt_text *text)
{
    text->length--;
    return (uint8_t)*text->bytes++;
}

uint32_t mrt_take_character(mrt_text *text)
{
    uint8_t lead = take_byte(text);
    if (lead < 0x80)
        return lead;
    if (lead < 0xc2 || lead > 0xf4)
        return MRT_REPLACEMENT_CHARACTER;

    int following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    uint32_t character = lead & (0x3fu >> following);
    /* A narrower range for the second byte rules out overlong forms, surrogates and what lies past U+10FFFF. */
    uint8_t least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    uint8_t greatest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (; following > 0; following--) {
        if (text->length == 0 || (uint8_t)*text->bytes < least || (uint8_t)*text->bytes > greatest)
            return MRT_REPLACEMENT_CHARACTER;
        character = character << 6 | (take_byte(text) & 0x3f);
        least = 0x80;
        greatest = 0xbf;
    }
    return character;
}

size_t mrt_encode_character(uint32_t character, char *bytes)
{
    static const uint8_t lead_marks[] = {0x00, 0xc0, 0xe0, 0xf0};
    size_t following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    for (size_t i = following; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead_marks[following] | character);
    return following + 1;
}

uint32_t mrt_as_in_number(uint32_t character)
{
    switch (character) {
    case U'\u00a0':
    case U'\u2007':
    case U'\u202f':
    case U'\u3000':
        return ' ';
    case U'−':
        return '-';
    case U'、':
        return ',';
    default:
        return character >= U'＋' && character <= U'９' ? character - U'＋' + '+' : character;
    }
}
