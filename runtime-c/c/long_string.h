/* Strings too long for a word, each in a counted block. */
#ifndef MATREL_LONG_STRING_H
#define MATREL_LONG_STRING_H

#include "heap.h"
#include "short_string.h"

typedef struct {
    mrt_object header;
    uint32_t length;
    /* How long the string may grow in this block, or 0. */
    uint32_t room;
    /* How many of its first bytes have been looked at, and how many of those start no character. */
    uint32_t measured, continuations;
    char bytes[];
} mrt_long_string;

_Static_assert(offsetof(mrt_long_string, length) == 16 && offsetof(mrt_long_string, bytes) == 32,
               "generated code reads these fields");

/* By literal number, for those that have no short form. */
extern mrt_long_string **mrt_long_literals;

void mrt_load_long_literals(void);

/* A block with one reference and room to grow. The caller writes its bytes. */
mrt_long_string *mrt_long_string_new(uint64_t length);

/* A block with one reference and no room. */
mrt_long_string *mrt_long_string_copy(mrt_text text);

/* Takes over a block, and gives the word of its text. */
mrt_word mrt_word_of_block(mrt_long_string *block);

/* Gives back the blocks that wait to be used again, which are no leak. */
void mrt_free_spare_blocks(void);

/* For a thread that takes up strings which another thread has used. */
void mrt_forget_bookmark(void);

/* The word of the literal with this text, which has no short form, or else 0. */
mrt_word mrt_find_long_literal(mrt_text text);

/* For a word that is neither a number nor short. */
static inline mrt_long_string *mrt_long_string_of(mrt_word word)
{
    if (word < 0)
        return MRT_ADDRESS(word);
    return mrt_long_literals[word < MRT_SMALL_WORDS ? word / 2 : MRT_SMALL_WORDS / 2 + (word - MRT_SMALL_WORDS) / 16];
}

#endif
