/* Strings too long for a word. One table holds them all, literals too, so that each text has one word. */
#ifndef MATREL_INTERN_H
#define MATREL_INTERN_H

#include "heap.h"
#include "short_string.h"

enum {
    /* Bytes are copied and hashed this many at a time. Zeros fill the chunk in which a string ends. */
    MRT_CHUNK = 8,
    /* Every string has room for this many bytes, so that one of no more is copied without a loop. */
    MRT_LEAST_ROOM = 32,
};

typedef struct mrt_long_string {
    /* A literal is never destroyed: it has no `destroy`, and its word in place of a count. */
    mrt_object header;
    struct mrt_long_string *next_in_bucket;
    /* The hash of the whole chunks, from which that of a longer string carries on. */
    uint64_t chunks_hash;
    uint32_t hash;
    uint32_t length;
    char bytes[];
} mrt_long_string;

/* By literal number. */
extern mrt_long_string **mrt_long_literals;

void mrt_load_long_literals(void);

/* Rounded up by at most a quarter, so that a string that grows a little at a time seldom moves. */
static inline uint64_t mrt_long_string_size(uint64_t length)
{
    if (length <= MRT_LEAST_ROOM)
        return sizeof(mrt_long_string) + MRT_LEAST_ROOM + MRT_CHUNK;
    uint64_t below_step = UINT64_MAX >> (__builtin_clzll(length) + 3);
    return sizeof(mrt_long_string) + (length | below_step) + MRT_CHUNK;
}

/* A new string, for the caller to intern or discard. */
mrt_long_string *mrt_long_string_copy(mrt_text text);

static inline void mrt_long_string_discard(mrt_long_string *string)
{
    mrt_deallocate(string, mrt_long_string_size(string->length));
}

/* Takes over a new string and returns its text's word. */
mrt_word mrt_intern(mrt_long_string *string);

void mrt_destroy_loose(mrt_object *object);

/* Takes over a new string, and returns a word for it that stays out of the table. */
static inline mrt_word mrt_keep_loose(mrt_long_string *string)
{
    string->header = (mrt_object){.references = 1, .destroy = mrt_destroy_loose};
    return mrt_word_of_object(string);
}

static inline bool mrt_is_loose(const mrt_long_string *string) { return string->header.destroy == mrt_destroy_loose; }

/* A string's text may change between these two calls. The second gives the new text's word, and leaves the old
   reference good for nothing but its release. */
void mrt_unintern(mrt_long_string *string);
mrt_word mrt_intern_again(mrt_long_string *string);

/* For a word that is neither a number nor short. */
static inline const mrt_long_string *mrt_long_string_of(mrt_word word)
{
    if (word < 0)
        return MRT_ADDRESS(word);
    return mrt_long_literals[word < MRT_SMALL_WORDS ? word / 2 : MRT_SMALL_WORDS / 2 + (word - MRT_SMALL_WORDS) / 16];
}

#endif
