/* Joining strings: in a register while the result is short, and otherwise straight into the new string's block. */
#include "string_writer.h"

/* Keeps the rare paths' registers and calls out of the quick ones. */
#define OUT_OF_LINE __attribute__((noinline))

/* A start of under a chunk is only ever a text that begins with NUL. */
static inline bool may_be_number(const mrt_long_string *start, uint64_t length)
{
    return mrt_may_spell_number(mrt_chunk_at(start->bytes), MRT_CHUNK) && length <= MRT_LONGEST_NUMBER;
}

/* For a text that has no short form. */
static inline mrt_word word_of_joined(mrt_long_string *joined)
{
    mrt_word word;
    mrt_text text = {joined->bytes, joined->length};
    if (!may_be_number(joined, text.length) || !mrt_immediate_of_text(text, &word))
        return mrt_intern(joined);
    mrt_long_string_discard(joined);
    return word;
}

__attribute__((always_inline)) static inline void put_part(mrt_writer *writer, mrt_word part)
{
    mrt_text_space space;
    mrt_short form = mrt_short_form(part);
    if (mrt_is_short(form))
        mrt_put_short(writer, form);
    else if (part & 1)
        mrt_put_text(writer, mrt_text_of_int(part >> 1, &space));
    else
        mrt_put_long(writer, mrt_long_string_of(part));
}

static inline uint64_t length_of(mrt_word part)
{
    mrt_text_space space;
    mrt_short form = mrt_short_form(part);
    if (mrt_is_short(form))
        return mrt_short_length(form);
    return part & 1 ? mrt_text_of_int(part >> 1, &space).length : mrt_long_string_of(part)->length;
}

OUT_OF_LINE static mrt_word join_long(const mrt_word *parts, int64_t count)
{
    uint64_t length = 0;
    for (int64_t i = 0; i < count; i++)
        length += length_of(parts[i]);
    bool has_prefix = MRT_IS_HEAP(parts[0]);
    mrt_writer writer = has_prefix ? mrt_begin_string_with(MRT_ADDRESS(parts[0]), length) : mrt_begin_string(length);
    for (int64_t i = has_prefix; i < count; i++)
        put_part(&writer, parts[i]);
    mrt_long_string *joined = mrt_end_string(&writer);
    if (length > MRT_LONGEST_SHORT)
        return word_of_joined(joined);

    /* Only a part that starts with NUL brings so short a text here. */
    mrt_word word = mrt_string_of_text((mrt_text){joined->bytes, joined->length});
    mrt_long_string_discard(joined);
    return word;
}

mrt_word mrt_join(const mrt_word *parts, int64_t count)
{
    mrt_short joined = 0;
    for (int64_t i = 0; i < count; i++) {
        mrt_short form = mrt_short_form(parts[i]);
        if (!mrt_shorts_fit_together(joined, form))
            return join_long(parts, count);
        joined = mrt_short_join(joined, form);
    }
    return mrt_word_of_short(joined);
}

mrt_word mrt_join_onto(const mrt_word *parts, int64_t count)
{
    mrt_long_string *string = MRT_ADDRESS(parts[0]);
    uint64_t length = string->length;
    bool is_shared = string->header.references > 1;
    for (int64_t i = 1; i < count; i++) {
        length += length_of(parts[i]);
        is_shared |= parts[i] == parts[0];
    }
    bool has_room = mrt_long_string_size(length) == mrt_long_string_size(string->length);
    if (is_shared || !has_room || mrt_is_loose(string) || may_be_number(string, length))
        return join_long(parts, count);

    mrt_unintern(string);
    mrt_writer writer = mrt_writer_after(string, string);
    string->length = (uint32_t)length;
    for (int64_t i = 1; i < count; i++)
        put_part(&writer, parts[i]);
    return mrt_intern_again(mrt_end_string(&writer));
}

/* For three parts whose quick forms do not fit together. Most often the last two are short, and extend the first. */
OUT_OF_LINE static mrt_word join_three_slowly(mrt_word first, mrt_word second, mrt_word third, bool is_loose)
{
    mrt_short head = mrt_quick_short_form(first);
    mrt_short middle = mrt_quick_short_form(second);
    mrt_short tail = mrt_quick_short_form(third);
    if (!mrt_is_short(middle) || !mrt_is_short(tail) || !(mrt_is_short(head) || MRT_IS_HEAP(first)))
        return mrt_join((const mrt_word[]){first, second, third}, 3);

    size_t added = mrt_short_length(middle + tail);
    mrt_writer writer;
    if (mrt_is_short(head)) {
        writer = mrt_begin_string(mrt_short_length(head) + added);
        mrt_put_short(&writer, head);
    } else {
        const mrt_long_string *prefix = MRT_ADDRESS(first);
        writer = mrt_begin_string_with(prefix, (uint64_t)prefix->length + added);
    }
    mrt_put_short(&writer, middle);
    mrt_put_short(&writer, tail);
    mrt_long_string *joined = mrt_end_string(&writer);
    return is_loose ? mrt_keep_loose(joined) : word_of_joined(joined);
}

static inline mrt_word join_three(mrt_word first, mrt_word second, mrt_word third, bool is_loose)
{
    mrt_short head = mrt_quick_short_form(first);
    mrt_short middle = mrt_quick_short_form(second);
    mrt_short tail = mrt_quick_short_form(third);
    if (!mrt_shorts_fit_together(head + middle, tail))
        return join_three_slowly(first, second, third, is_loose);
    return mrt_word_of_short(mrt_short_join(head, mrt_short_join(middle, tail)));
}

mrt_word mrt_join3(mrt_word first, mrt_word second, mrt_word third) { return join_three(first, second, third, false); }

mrt_word mrt_loose_join(mrt_word first, mrt_word second, mrt_word third, int64_t spends_first)
{
    if (!MRT_IS_HEAP(first))
        return join_three(first, second, third, true);
    mrt_long_string *string = MRT_ADDRESS(first);
    mrt_short middle = mrt_short_form(second);
    mrt_short tail = mrt_short_form(third);
    if (!spends_first || string->header.references > 1 || !mrt_is_short(middle) || !mrt_is_short(tail))
        return spends_first ? mrt_join_onto((const mrt_word[]){first, second, third}, 3)
                            : join_three_slowly(first, second, third, true);

    uint64_t length = string->length + mrt_short_length(middle + tail);
    if (!mrt_is_loose(string) || mrt_long_string_size(length) != mrt_long_string_size(string->length))
        return join_three_slowly(first, second, third, true);
    mrt_writer writer = mrt_writer_after(string, string);
    string->length = (uint32_t)length;
    mrt_put_short(&writer, middle);
    mrt_put_short(&writer, tail);
    mrt_end_string(&writer)->header.references++;
    return first;
}

int64_t mrt_same_text(mrt_word on_heap, mrt_word other)
{
    const mrt_long_string *string = MRT_ADDRESS(on_heap);
    if (string->length != length_of(other))
        return false;
    mrt_text_space space;
    return memcmp(string->bytes, mrt_text_of(other, &space).bytes, string->length) == 0;
}

/* Whether an odd word is that of a number from `least` up to, but not including, `limit`. */
static inline bool is_number_in(mrt_word word, int64_t least, int64_t limit)
{
    return (uint64_t)((word >> 1) - least) < (uint64_t)(limit - least);
}

mrt_word mrt_join2(mrt_word left, mrt_word right)
{
    /* Digits after digits, as in a list of moves, make a number, and need no text at all. */
    if (left & right & 1 && is_number_in(left, 1, INT64_C(1000000000000000)) && is_number_in(right, 0, 1000)) {
        int64_t scale = 10 + 90 * (right >> 1 >= 10) + 900 * (right >> 1 >= 100);
        return (left - 1) * scale + right;
    }
    mrt_short head = mrt_quick_short_form(left);
    mrt_short tail = mrt_quick_short_form(right);
    if (!mrt_shorts_fit_together(head, tail))
        return join_three_slowly(left, 0, right, false);
    return mrt_word_of_short(mrt_short_join(head, tail));
}
