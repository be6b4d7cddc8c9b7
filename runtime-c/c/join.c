/* Joining strings: in a register while the result is short, and otherwise straight into the new string's block. */
#include "intern.h"

/* Up to this length a loop over chunks beats a call of memcpy. */
enum { LONGEST_CHUNKED_COPY = 32 };

static uint64_t length_of(mrt_word part)
{
    mrt_short form = mrt_short_form(part);
    if (mrt_is_short(form))
        return mrt_short_length(form);
    mrt_text_space space;
    return part & 1 ? mrt_text_of_int(part >> 1, &space).length : mrt_long_string_of(part)->length;
}

/* Returns the new end, and may write up to a chunk beyond it. */
static char *append(char *end, mrt_word part)
{
    mrt_short form = mrt_short_form(part);
    if (mrt_is_short(form)) {
        uint64_t bytes = mrt_short_bytes(form);
        memcpy(end, &bytes, MRT_CHUNK);
        return end + mrt_short_length(form);
    }
    if (part & 1) {
        mrt_text_space space;
        mrt_text digits = mrt_text_of_int(part >> 1, &space);
        return (char *)memcpy(end, digits.bytes, digits.length) + digits.length;
    }
    const mrt_long_string *string = mrt_long_string_of(part);
    size_t length = string->length;
    if (length > LONGEST_CHUNKED_COPY)
        return (char *)memcpy(end, string->bytes, length) + length;
    for (size_t done = 0; done < length; done += MRT_CHUNK)
        memcpy(end + done, string->bytes + done, MRT_CHUNK);
    return end + length;
}

/* Rules out most texts without a call. */
static bool may_be_immediate(const mrt_long_string *string)
{
    return string->length <= MRT_LONGEST_SHORT || mrt_is_digit(string->bytes[0]) || string->bytes[0] == '-';
}

__attribute__((noinline)) static mrt_word join_long(const mrt_word *parts, int64_t count)
{
    uint64_t length = 0;
    for (int64_t i = 0; i < count; i++)
        length += length_of(parts[i]);
    mrt_long_string *joined = mrt_long_string_new(length);
    char *end = joined->bytes;
    for (int64_t i = 0; i < count; i++)
        end = append(end, parts[i]);

    mrt_word word;
    if (may_be_immediate(joined) && mrt_immediate_of_text((mrt_text){joined->bytes, joined->length}, &word)) {
        mrt_long_string_discard(joined);
        return word;
    }
    return mrt_intern(joined, MRT_IS_HEAP(parts[0]) ? MRT_ADDRESS(parts[0]) : NULL);
}

mrt_word mrt_join2(mrt_word left, mrt_word right)
{
    mrt_short left_form = mrt_short_form(left);
    mrt_short right_form = mrt_short_form(right);
    if (mrt_shorts_fit_together(left_form, right_form))
        return mrt_word_of_short(mrt_short_join(left_form, right_form));
    return join_long((const mrt_word[]){left, right}, 2);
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
