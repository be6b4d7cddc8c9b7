#include "quoting.h"

#include "../unicode.h"

enum { ESCAPES = 4, LONGEST_EXCERPT = 60 };
static const char escaped[ESCAPES] = {'\n', '\r', '"', '\\'}, escapes[ESCAPES] = {'n', 'r', '"', '\\'};

void mrt_put_quoted(mrt_buffer *buffer, mrt_text text)
{
    mrt_put_format(buffer, "\"");
    for (size_t i = 0; i < text.length; i++) {
        const char *special = memchr(escaped, text.bytes[i], ESCAPES);
        mrt_put_format(buffer, special ? "\\%t" : "%t",
                       (mrt_text){special ? &escapes[special - escaped] : &text.bytes[i], 1});
    }
    mrt_put_format(buffer, "\"");
}

static bool put_content(mrt_buffer *buffer, mrt_text text)
{
    if (text.length == 0 || text.bytes[0] != '"')
        return false;
    for (size_t i = 1; i < text.length; i++) {
        const char *byte = &text.bytes[i];
        if (*byte == '"')
            return i + 1 == text.length;
        if (*byte == '\\') {
            const char *escape = ++i < text.length ? memchr(escapes, text.bytes[i], ESCAPES) : NULL;
            if (!escape)
                return false;
            byte = &escaped[escape - escapes];
        }
        mrt_put(buffer, (mrt_text){byte, 1});
    }
    return false;
}

void mrt_put_unquoted(mrt_buffer *buffer, mrt_text text)
{
    size_t start = buffer->length;
    if (!put_content(buffer, text)) {
        buffer->length = start;
        mrt_put(buffer, text);
    }
}

void mrt_put_excerpt(mrt_buffer *buffer, mrt_text text)
{
    mrt_put_format(buffer, "`");
    for (int count = 0; count < LONGEST_EXCERPT && text.length > 0; count++) {
        uint32_t character = mrt_take_character(&text);
        bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
        char bytes[4];
        mrt_put(buffer, (mrt_text){bytes, mrt_encode_character(is_control ? '?' : character, bytes)});
    }
    mrt_put_format(buffer, text.length > 0 ? "…`" : "`");
}
