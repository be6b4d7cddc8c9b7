/* The tables and the slow paths of loose strings. Generated code has the quick paths. */
#include "loose.h"

#include <string.h>

#include "long_string.h"
#include "output.h"

enum { IN_BLOCK = 64 };

mrt_loose mrt_loose_small_words[MRT_SMALL_WORDS];
uint32_t mrt_loose_numbers[MRT_LOOSE_NUMBERS];
mrt_loose *mrt_loose_literals;

static mrt_long_string *block_of(mrt_loose string) { return (mrt_long_string *)(uintptr_t)(string >> 8); }
static mrt_loose of_block(const mrt_long_string *block) { return (mrt_loose)(uintptr_t)block << 8 | IN_BLOCK; }
static mrt_loose of_short(mrt_short form) { return form + 3 * (uint8_t)form; }
static size_t length_of(mrt_loose string) { return string & IN_BLOCK ? block_of(string)->length : (uint8_t)string / 8; }

static mrt_text text_of(mrt_loose string, mrt_text_space *space)
{
    if (string & IN_BLOCK)
        return (mrt_text){block_of(string)->bytes, block_of(string)->length};
    uint64_t bytes = string >> 8;
    memcpy(space->bytes, &bytes, sizeof bytes);
    return (mrt_text){space->bytes, length_of(string)};
}

int64_t mrt_loose_allocate(int64_t length) { return (int64_t)(uintptr_t)mrt_long_string_new((uint64_t)length); }

void mrt_loose_free(mrt_loose string) { block_of(string)->header.destroy(&block_of(string)->header); }

static void release(mrt_loose string)
{
    if (string & IN_BLOCK && --block_of(string)->header.references == 0)
        mrt_loose_free(string);
}

static mrt_loose of_text(mrt_text text)
{
    if (text.length > MRT_LONGEST_SHORT)
        return of_block(mrt_long_string_copy(text));
    mrt_loose string = 8 * text.length;
    for (size_t i = 0; i < text.length; i++)
        string |= (mrt_loose)(uint8_t)text.bytes[i] << 8 * (i + 1);
    return string;
}

/* The two must fit together. */
static mrt_loose join_short(mrt_loose left, mrt_loose right)
{
    return left + (uint8_t)right + ((right & ~UINT64_C(0xff)) << (uint8_t)left);
}

__attribute__((noinline)) static mrt_loose of_any_int(int64_t number)
{
    mrt_text_space space;
    mrt_short form = mrt_short_of_int(number);
    return mrt_is_short(form) ? of_short(form) : of_text(mrt_text_of_int(number, &space));
}

mrt_loose mrt_loose_of_int(int64_t number)
{
    if (number < MRT_LOOSE_NUMBERS || number >= MRT_LOOSE_NUMBERS * MRT_LOOSE_NUMBERS)
        return of_any_int(number);
    uint32_t leading = mrt_loose_numbers[(uint32_t)number / MRT_LOOSE_NUMBERS];
    uint32_t last = mrt_loose_numbers[(uint32_t)number % MRT_LOOSE_NUMBERS];
    uint32_t padded = (last >> 8 << (24 - (uint8_t)last) | 0x303030) << 8 | 24;
    return join_short(leading, padded);
}

mrt_loose mrt_loosen(mrt_word string)
{
    if (string & 1)
        return mrt_loose_of_int(string >> 1);
    mrt_short form = mrt_quick_short_form(string);
    if (mrt_is_short(form))
        return of_short(form);
    mrt_long_string *block = mrt_long_string_of(string);
    /* Only a text that starts with NUL is this short and has no short form. */
    if (block->length <= MRT_LONGEST_SHORT)
        return of_text((mrt_text){block->bytes, block->length});
    block->header.references++;
    return of_block(block);
}

mrt_word mrt_tighten(mrt_loose string)
{
    if (!(string & IN_BLOCK) && string & 0xff00)
        return mrt_word_of_short(string - (uint8_t)string / 4 * 3);
    /* A long text is shared, so that one which grows and is looked at in turn is not copied each time. */
    if (length_of(string) > MRT_USUAL_ROOM) {
        block_of(string)->header.references++;
        return mrt_word_of_block(block_of(string));
    }
    mrt_text_space space;
    return mrt_string_of_text(text_of(string, &space));
}

int64_t mrt_loose_is_int(mrt_loose text)
{
    mrt_text_space space;
    int64_t number;
    return mrt_parse_int(text_of(text, &space), &number);
}

int64_t mrt_loose_to_int(mrt_loose text)
{
    mrt_text_space space;
    int64_t number = 0;
    mrt_parse_int(text_of(text, &space), &number);
    return number;
}

mrt_loose mrt_loose_join(const mrt_loose *parts, int64_t count, int64_t takes_first)
{
    uint64_t length = 0;
    for (int64_t i = 0; i < count; i++)
        length += length_of(parts[i]);
    if (length <= MRT_LONGEST_SHORT) {
        mrt_loose joined = 0;
        for (int64_t i = 0; i < count; i++)
            joined = join_short(joined, parts[i]);
        return joined;
    }
    mrt_long_string *first = takes_first && parts[0] & IN_BLOCK ? block_of(parts[0]) : NULL;
    bool extends = first && first->header.references == 1 && length <= first->room;
    mrt_long_string *block = extends ? first : mrt_long_string_new(length);
    char *end = block->bytes + (extends ? first->length : 0);
    for (int64_t i = extends; i < count; i++) {
        mrt_text_space space;
        mrt_text part = text_of(parts[i], &space);
        end = (char *)memcpy(end, part.bytes, part.length) + part.length;
    }
    block->length = (uint32_t)length;
    if (first && !extends)
        release(parts[0]);
    return of_block(block);
}

int64_t mrt_same_text(mrt_loose left, mrt_loose right)
{
    if (!(left & right & IN_BLOCK))
        return left == right;
    size_t length = length_of(left);
    return length == length_of(right) && memcmp(block_of(left)->bytes, block_of(right)->bytes, length) == 0;
}

void mrt_write_loose(mrt_loose string)
{
    mrt_text_space space;
    mrt_text text = text_of(string, &space);
    mrt_write_bytes(text.bytes, text.length);
}

void mrt_load_loose_tables(void)
{
    for (int number = 0; number < MRT_LOOSE_NUMBERS; number++)
        mrt_loose_numbers[number] = (uint32_t)of_short(mrt_short_of_int(number));
    for (int number = 0; number < MRT_SMALL_WORDS / 2; number++)
        mrt_loose_small_words[2 * number + 1] = mrt_loose_numbers[number];
    if (mrt_the_program.literal_count == 0)
        return;
    mrt_loose_literals = mrt_allocate((uint64_t)mrt_the_program.literal_count * sizeof *mrt_loose_literals);
    for (int64_t k = 0; k < mrt_the_program.literal_count; k++) {
        mrt_text text = {mrt_the_program.literals[k].bytes, (size_t)mrt_the_program.literals[k].length};
        mrt_loose_literals[k] = text.length <= MRT_LONGEST_SHORT ? of_text(text) : of_block(mrt_long_literals[k]);
        if (k < MRT_SMALL_WORDS / 2)
            mrt_loose_small_words[2 * k] = mrt_loose_literals[k];
    }
}
