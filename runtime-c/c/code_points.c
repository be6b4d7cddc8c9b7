/* Strings taken apart by code point. A long string's block remembers how many it has, so that finding one in a string
   of ASCII takes no search. In any other, the search starts from where the last one ended. */
#include <string.h>

#include "long_string.h"
#include "unicode.h"

typedef struct {
    mrt_text text;
    size_t characters;
    /* NULL for a string that lives in its word. */
    const mrt_long_string *block;
} measured;

typedef struct {
    const mrt_long_string *block;
    size_t index, offset;
} bookmark;

static MRT_PER_THREAD bookmark latest;

void mrt_forget_bookmark(void) { latest.block = NULL; }

static bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }

static size_t count_continuations(const char *bytes, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += is_continuation(bytes[i]);
    return count;
}

static inline measured measure(mrt_word string, mrt_text_space *space)
{
    if (string & 1 || mrt_is_short(mrt_quick_short_form(string))) {
        mrt_text text = mrt_text_of(string, space);
        return (measured){text, text.length - count_continuations(text.bytes, text.length), NULL};
    }
    mrt_long_string *block = mrt_long_string_of(string);
    if (block->measured < block->length) {
        /* The bookmark was in a string that had this block before. */
        if (block->measured == 0 && latest.block == block)
            latest.block = NULL;
        size_t unmeasured = block->length - block->measured;
        block->continuations += (uint32_t)count_continuations(block->bytes + block->measured, unmeasured);
        block->measured = block->length;
    }
    return (measured){{block->bytes, block->length}, block->length - block->continuations, block};
}

static size_t walk_to(const measured *string, size_t index)
{
    if (index == string->characters)
        return string->text.length;
    bool is_near = string->block && latest.block == string->block && latest.index / 2 <= index;
    bookmark place = is_near ? latest : (bookmark){string->block, 0, 0};
    for (; place.index < index; place.index += !is_continuation(string->text.bytes[place.offset]))
        place.offset++;
    for (; place.index > index; place.index -= !is_continuation(string->text.bytes[place.offset]))
        place.offset--;
    if (string->block)
        latest = place;
    return place.offset;
}

static inline size_t offset_of(const measured *string, int64_t index)
{
    return string->characters == string->text.length ? (size_t)index : walk_to(string, (size_t)index);
}

static mrt_text from_offset(mrt_text text, size_t offset)
{
    return (mrt_text){text.bytes + offset, text.length - offset};
}

static inline bool is_short_ascii(mrt_short form)
{
    return mrt_is_short(form) && !(form & UINT64_C(0x8080808080808080));
}

/* The block of a heap string that is known to be all ASCII, or NULL. */
static inline const mrt_long_string *ascii_block(mrt_word string)
{
    const mrt_long_string *block = MRT_ADDRESS(string);
    return MRT_IS_HEAP(string) && block->measured == block->length && block->continuations == 0 ? block : NULL;
}

__attribute__((noinline)) static int64_t length_of_any(mrt_word string)
{
    return (int64_t)measure(string, &(mrt_text_space){0}).characters;
}

__attribute__((noinline)) static int64_t code_in_any(mrt_word string, int64_t index)
{
    mrt_text_space space;
    measured whole = measure(string, &space);
    mrt_text rest = from_offset(whole.text, offset_of(&whole, index));
    return mrt_take_character(&rest);
}

int64_t mrt_text_length(mrt_word string)
{
    if (ascii_block(string))
        return ascii_block(string)->length;
    mrt_short form = mrt_quick_short_form(string);
    return is_short_ascii(form) ? (int64_t)mrt_short_length(form) : length_of_any(string);
}

int64_t mrt_text_code(mrt_word string, int64_t index)
{
    if (ascii_block(string))
        return ascii_block(string)->bytes[index];
    mrt_short form = mrt_quick_short_form(string);
    return is_short_ascii(form) ? (uint8_t)(mrt_short_bytes(form) >> 8 * index) : code_in_any(string, index);
}

mrt_word mrt_text_character(int64_t code)
{
    if (code > 0 && code < 0x80)
        return mrt_word_of_short((mrt_short)code << 8 | 2);
    char bytes[4];
    return mrt_string_of_text((mrt_text){bytes, mrt_encode_character((uint32_t)code, bytes)});
}

mrt_word mrt_text_slice(mrt_word string, int64_t start, int64_t length)
{
    mrt_text_space space;
    measured whole = measure(string, &space);
    size_t from = offset_of(&whole, start), until = offset_of(&whole, start + length);
    return mrt_string_of_text((mrt_text){whole.text.bytes + from, until - from});
}

int64_t mrt_text_find(mrt_word string, mrt_word part, int64_t start)
{
    mrt_text_space spaces[2];
    measured whole = measure(string, &spaces[0]);
    mrt_text rest = from_offset(whole.text, offset_of(&whole, start)), sought = mrt_text_of(part, &spaces[1]);
    const char *found = memmem(rest.bytes, rest.length, sought.bytes, sought.length);
    if (!found)
        return -1;
    size_t passed = (size_t)(found - rest.bytes);
    bool is_ascii = whole.characters == whole.text.length;
    return start + (int64_t)(passed - (is_ascii ? 0 : count_continuations(rest.bytes, passed)));
}

/* UTF-8's bytes are in the order of its code points. */
int64_t mrt_text_order(mrt_word left, mrt_word right)
{
    mrt_text_space spaces[2];
    mrt_text a = mrt_text_of(left, &spaces[0]), b = mrt_text_of(right, &spaces[1]);
    int order = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
    return order != 0 ? (order > 0) - (order < 0) : (a.length > b.length) - (a.length < b.length);
}

static mrt_word with_other_case(mrt_word string, char first_letter)
{
    mrt_long_string *copy = mrt_long_string_copy(mrt_text_of(string, &(mrt_text_space){0}));
    for (size_t i = 0; i < copy->length; i++) {
        if (copy->bytes[i] >= first_letter && copy->bytes[i] < first_letter + 26)
            copy->bytes[i] ^= 'a' - 'A';
    }
    return mrt_word_of_block(copy);
}

mrt_word mrt_text_upper(mrt_word string) { return with_other_case(string, 'a'); }
mrt_word mrt_text_lower(mrt_word string) { return with_other_case(string, 'A'); }
mrt_word mrt_text_trim(mrt_word string)
{
    return mrt_string_of_text(mrt_trim(mrt_text_of(string, &(mrt_text_space){0})));
}
