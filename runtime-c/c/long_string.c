#include "long_string.h"

#include <string.h>

enum { CHUNK = sizeof(uint64_t), LARGE_ROOM = 64 << 10, LEAST_SLOT_BITS = 10, SLOTS_PER_LITERAL = 16 };

mrt_long_string **mrt_long_literals;
MRT_PER_THREAD int64_t mrt_spare_block;

/* A sparse, open-addressed table of the numbers of the long literals, with 0 for a vacancy. */
static uint32_t *literal_slots;
static int slot_bits = LEAST_SLOT_BITS;

static uint64_t block_size(uint64_t length, uint64_t room)
{
    uint64_t readable = length < MRT_BLOCK_SLACK ? MRT_BLOCK_SLACK : length;
    return sizeof(mrt_long_string) + (room ? room + MRT_BLOCK_SLACK : readable);
}

static void destroy(mrt_object *object)
{
    const mrt_long_string *string = (mrt_long_string *)object;
    mrt_deallocate(object, block_size(string->length, string->room));
}

static inline mrt_long_string *allocate(uint64_t length, uint64_t room)
{
    if (length > INT32_MAX)
        mrt_out_of_memory();
    mrt_long_string *string = mrt_allocate(block_size(length, room));
    *string = (mrt_long_string){{.references = 1, .destroy = destroy}, (uint32_t)length, (uint32_t)room, 0, 0};
    return string;
}

static uint64_t room_for(uint64_t length)
{
#ifdef MRT_SANITISED
    /* Never the usual room, so that each block goes back to malloc. */
    return (length + CHUNK) | 1;
#else
    if (length <= MRT_USUAL_ROOM)
        return MRT_USUAL_ROOM;
    return length + (length < LARGE_ROOM ? length : length / 4);
#endif
}

static mrt_long_string *take_spare_block(void)
{
    mrt_long_string *spare = (mrt_long_string *)(uintptr_t)mrt_spare_block;
    mrt_spare_block = spare->header.references;
    spare->header.references = 1;
    return spare;
}

mrt_long_string *mrt_long_string_new(uint64_t length)
{
    uint64_t room = room_for(length);
    if (room != MRT_USUAL_ROOM || !mrt_spare_block)
        return allocate(length, room < INT32_MAX ? room : INT32_MAX);
    mrt_long_string *string = take_spare_block();
    string->length = (uint32_t)length;
    string->measured = string->continuations = 0;
    return string;
}

void mrt_free_spare_blocks(void)
{
    while (mrt_spare_block)
        destroy(&take_spare_block()->header);
}

mrt_long_string *mrt_long_string_copy(mrt_text text)
{
    mrt_long_string *string = allocate(text.length, 0);
    memcpy(string->bytes, text.bytes, text.length);
    return string;
}

mrt_word mrt_word_of_block(mrt_long_string *block)
{
    mrt_word word;
    if (!mrt_fixed_word_of_text((mrt_text){block->bytes, block->length}, &word))
        return mrt_word_of_object(block);
    mrt_release(mrt_word_of_object(block));
    return word;
}

static uint64_t chunk_at(const char *bytes)
{
    uint64_t chunk;
    memcpy(&chunk, bytes, sizeof chunk);
    return chunk;
}

/* Of the start, the middle and the end alone, so that it has no loop. */
static inline uint64_t sample_of(mrt_text text)
{
    if (text.length < CHUNK)
        return 0;
    size_t last = text.length - CHUNK;
    return chunk_at(text.bytes) + chunk_at(text.bytes + last / 2) * 3 + chunk_at(text.bytes + last) * 5;
}

static inline mrt_text text_in(const mrt_long_string *string) { return (mrt_text){string->bytes, string->length}; }

int64_t mrt_same_string(mrt_word left_word, mrt_word right_word)
{
    mrt_text left = text_in(MRT_ADDRESS(left_word)), right = text_in(MRT_ADDRESS(right_word));
    bool may_be_same = (left.length == right.length) & (sample_of(left) == sample_of(right));
    return may_be_same && memcmp(left.bytes, right.bytes, left.length) == 0;
}

/* The slot of the literal with this text, or else the vacancy where it belongs. */
static inline uint32_t *find_slot(mrt_text text)
{
    size_t slot = (size_t)((sample_of(text) + text.length) * UINT64_C(0x9e3779b97f4a7c15) >> (64 - slot_bits));
    for (; literal_slots[slot]; slot = (slot + 1) & (((size_t)1 << slot_bits) - 1)) {
        const mrt_long_string *literal = mrt_long_literals[literal_slots[slot]];
        if (literal->length == text.length && memcmp(literal->bytes, text.bytes, text.length) == 0)
            break;
    }
    return &literal_slots[slot];
}

mrt_word mrt_find_long_literal(mrt_text text)
{
    int64_t k = *find_slot(text);
    return k < MRT_SMALL_WORDS / 2 ? 2 * k : MRT_SMALL_WORDS + 16 * (k - MRT_SMALL_WORDS / 2);
}

void mrt_load_long_literals(void)
{
    uint64_t count = (uint64_t)mrt_the_program.literal_count;
    while (UINT64_C(1) << slot_bits < count * SLOTS_PER_LITERAL)
        slot_bits++;
    size_t size = sizeof *literal_slots << slot_bits;
    literal_slots = memset(mrt_allocate(size), 0, size);
    mrt_long_literals = mrt_allocate((count + 1) * sizeof *mrt_long_literals);
    for (uint32_t k = 0; k < count; k++) {
        mrt_text text = {mrt_the_program.literals[k].bytes, (size_t)mrt_the_program.literals[k].length};
        if (mrt_is_short(mrt_short_of_text(text)))
            continue;
        mrt_long_literals[k] = mrt_long_string_copy(text);
        mrt_long_literals[k]->header.references = INT64_MAX / 2;
        /* Threads share it, so it is measured now and never written again. */
        mrt_long_literals[k]->measured = (uint32_t)text.length;
        for (size_t i = 0; i < text.length; i++)
            mrt_long_literals[k]->continuations += (text.bytes[i] & 0xc0) == 0x80;
        *find_slot(text) = k;
    }
}
