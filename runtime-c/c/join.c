/* Joins of strings that are not loose, which are those that seldom run or are not optimised. */
#include <string.h>

#include "long_string.h"

static uint64_t total_length(const mrt_word *parts, int64_t count)
{
    uint64_t length = 0;
    for (int64_t i = 0; i < count; i++)
        length += mrt_text_of(parts[i], &(mrt_text_space){0}).length;
    return length;
}

static void put_parts(char *end, const mrt_word *parts, int64_t count)
{
    for (int64_t i = 0; i < count; i++) {
        mrt_text_space space;
        mrt_text part = mrt_text_of(parts[i], &space);
        end = (char *)memcpy(end, part.bytes, part.length) + part.length;
    }
}

static mrt_word join_long(const mrt_word *parts, int64_t count)
{
    uint64_t length = total_length(parts, count);
    if (length <= MRT_USUAL_ROOM) {
        char bytes[MRT_USUAL_ROOM];
        put_parts(bytes, parts, count);
        return mrt_string_of_text((mrt_text){bytes, (size_t)length});
    }
    mrt_long_string *joined = mrt_long_string_new(length);
    put_parts(joined->bytes, parts, count);
    return mrt_word_of_block(joined);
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
    uint64_t length = total_length(parts, count);
    bool is_shared = string->header.references > 1;
    for (int64_t i = 1; i < count; i++)
        is_shared |= parts[i] == parts[0];
    if (is_shared || length > string->room)
        return join_long(parts, count);
    put_parts(string->bytes + string->length, parts + 1, count - 1);
    string->length = (uint32_t)length;
    mrt_retain(parts[0]);
    return mrt_word_of_block(string);
}
