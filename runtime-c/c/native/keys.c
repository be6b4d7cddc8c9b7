/* Keys from a terminal, by their names. */
#include <string.h>

#include "../decoding.h"
#include "../input.h"
#include "../output.h"
#include "terminal.h"

enum {
    END_OF_TRANSMISSION = 4,
    ESCAPE = 0x1b,
    DELETE = 0x7f,
    /* The bytes of one key come closer together than this. */
    SEQUENCE_MILLISECONDS = 30,
};

static int peek_soon(void) { return mrt_raw_is_ready(SEQUENCE_MILLISECONDS) ? mrt_peek_raw(0) : MRT_END_OF_INPUT; }

static int take_soon(void)
{
    int byte = peek_soon();
    mrt_skip_raw(byte != MRT_END_OF_INPUT);
    return byte;
}

/* What follows an escape. NULL for a key that has no name. */
static const char *take_sequence(void)
{
    static const char *const arrows[] = {"up", "down", "right", "left"};
    if (peek_soon() != '[' && peek_soon() != 'O')
        return "escape";
    take_soon();
    int byte = take_soon();
    if (byte >= 'A' && byte <= 'D')
        return arrows[byte - 'A'];
    while (byte >= ' ' && byte < '@')
        byte = take_soon();
    return NULL;
}

static mrt_word take_character(int lead)
{
    char bytes[4] = {(char)lead};
    size_t length = 1, wanted = lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    while (length < wanted && (peek_soon() & 0xc0) == 0x80)
        bytes[length++] = (char)take_soon();
    return mrt_string_of_bytes((mrt_text){bytes, length});
}

/* Blank for a key that has no name. False at the end of the input. */
static bool take_key(mrt_word *key)
{
    int byte = mrt_peek_raw(0);
    mrt_skip_raw(byte != MRT_END_OF_INPUT);
    const char *name;
    switch (byte) {
    case MRT_END_OF_INPUT:
    case END_OF_TRANSMISSION:
        return false;
    case ESCAPE:
        name = take_sequence();
        break;
    case '\r':
    case '\n':
        name = "enter";
        break;
    case '\b':
    case DELETE:
        name = "backspace";
        break;
    case '\t':
        name = "tab";
        break;
    case ' ':
        name = "space";
        break;
    default:
        *key = take_character(byte);
        return true;
    }
    *key = name ? mrt_string_of_text((mrt_text){name, strlen(name)}) : 0;
    return true;
}

static int64_t read_key(mrt_word *key, bool waits)
{
    *key = 0;
    if (!mrt_enter_key_mode())
        return mrt_read_string(key);
    mrt_flush();
    while (*key == 0 && (waits || mrt_raw_is_ready(0)) && take_key(key))
        ;
    return *key != 0;
}

int64_t mrt_read_key(mrt_word *key) { return read_key(key, true); }

mrt_word mrt_pressed_key(void)
{
    mrt_word key;
    read_key(&key, false);
    return key;
}
