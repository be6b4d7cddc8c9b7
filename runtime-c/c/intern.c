#include "intern.h"

#include "string_writer.h"

enum { FIRST_BUCKET_COUNT = 512 };

mrt_long_string **mrt_long_literals;

static mrt_long_string **buckets;
static size_t bucket_count;
static size_t string_count;

mrt_long_string *mrt_long_string_copy(mrt_text text)
{
    mrt_writer writer = mrt_begin_string(text.length);
    mrt_put_text(&writer, text);
    return mrt_end_string(&writer);
}

static mrt_long_string **bucket_of(const mrt_long_string *string)
{
    return &buckets[string->hash & (bucket_count - 1)];
}

static void link_into_bucket(mrt_long_string *string)
{
    string->next_in_bucket = *bucket_of(string);
    *bucket_of(string) = string;
}

__attribute__((noinline)) static void set_bucket_count(size_t count)
{
    mrt_long_string **old = buckets;
    size_t old_count = bucket_count;
    buckets = memset(mrt_allocate((uint64_t)count * sizeof *buckets), 0, count * sizeof *buckets);
    bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        while (old[i]) {
            mrt_long_string *string = old[i];
            old[i] = string->next_in_bucket;
            link_into_bucket(string);
        }
    }
    if (old)
        mrt_deallocate(old, old_count * sizeof *old);
}

static inline void insert(mrt_long_string *string)
{
    link_into_bucket(string);
    if (++string_count > bucket_count)
        set_bucket_count(2 * bucket_count);
}

void mrt_unintern(mrt_long_string *string)
{
    mrt_long_string **link = bucket_of(string);
    while (*link != string)
        link = &(*link)->next_in_bucket;
    *link = string->next_in_bucket;
    string_count--;
}

void mrt_destroy_loose(mrt_object *object) { mrt_long_string_discard((mrt_long_string *)object); }

static void destroy_string(mrt_object *object)
{
    mrt_unintern((mrt_long_string *)object);
    mrt_destroy_loose(object);
}

static bool have_same_text(const mrt_long_string *left, const mrt_long_string *right)
{
    return left->hash == right->hash && left->length == right->length &&
           memcmp(left->bytes, right->bytes, left->length) == 0;
}

/* The owned word of the interned string with the same text, or else 0. */
static inline mrt_word find_twin(const mrt_long_string *string)
{
    for (const mrt_long_string *known = *bucket_of(string); known; known = known->next_in_bucket)
        if (have_same_text(known, string))
            return known->header.destroy ? mrt_retain(mrt_word_of_object(known)) : known->header.references;
    return 0;
}

mrt_word mrt_intern(mrt_long_string *string)
{
    mrt_word twin = find_twin(string);
    if (twin) {
        mrt_long_string_discard(string);
        return twin;
    }
    string->header = (mrt_object){.references = 1, .destroy = destroy_string};
    insert(string);
    return mrt_word_of_object(string);
}

mrt_word mrt_intern_again(mrt_long_string *string)
{
    mrt_word twin = find_twin(string);
    if (twin) {
        string->header.destroy = mrt_destroy_loose;
        return twin;
    }
    insert(string);
    return mrt_retain(mrt_word_of_object(string));
}

static mrt_word word_of_literal(int64_t k)
{
    return k < MRT_SMALL_WORDS / 2 ? 2 * k : MRT_SMALL_WORDS + 16 * (k - MRT_SMALL_WORDS / 2);
}

void mrt_load_long_literals(void)
{
    set_bucket_count(FIRST_BUCKET_COUNT);
    if (mrt_the_program.literal_count == 0)
        return;
    mrt_long_literals = mrt_allocate((uint64_t)mrt_the_program.literal_count * sizeof *mrt_long_literals);
    for (int64_t k = 0; k < mrt_the_program.literal_count; k++) {
        mrt_text text = {mrt_the_program.literals[k].bytes, (size_t)mrt_the_program.literals[k].length};
        mrt_word immediate;
        if (mrt_immediate_of_text(text, &immediate))
            continue;
        mrt_long_string *literal = mrt_long_literals[k] = mrt_long_string_copy(text);
        literal->header = (mrt_object){.references = word_of_literal(k)};
        insert(literal);
    }
}
