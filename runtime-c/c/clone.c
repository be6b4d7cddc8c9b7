/* A game's heap words are strings and sets. */
#include <string.h>

#include "long_string.h"

mrt_word mrt_clone_word(mrt_word word)
{
    if (!MRT_IS_HEAP(word))
        return word;
    if (!mrt_is_set(MRT_ADDRESS(word))) {
        const mrt_long_string *string = MRT_ADDRESS(word);
        return mrt_word_of_object(mrt_long_string_copy((mrt_text){string->bytes, string->length}));
    }
    const mrt_set *set = MRT_ADDRESS(word);
    mrt_word copy = mrt_set_allocate(set->words, 64);
    memcpy(((mrt_set *)MRT_ADDRESS(copy))->bits, set->bits, (size_t)set->words * sizeof *set->bits);
    return copy;
}
