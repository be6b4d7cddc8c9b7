#include "roots.h"

#include "../long_string.h"

static MRT_PER_THREAD uint64_t set_up_seed;
static MRT_PER_THREAD bool set_up_is_heard;

void mrt_set_up(mrt_state *state, uint64_t seed, bool is_heard)
{
    set_up_seed = seed;
    set_up_is_heard = is_heard;
    mrt_root_set_up(state);
}

int64_t mrt_game_seed(void) { return (int64_t)set_up_seed; }
int64_t mrt_game_is_heard(void) { return set_up_is_heard; }
int64_t mrt_request(void) { return 0; }

uint64_t mrt_hash_bits(uint64_t hash, uint64_t bits)
{
    hash = (hash ^ bits) + UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    hash = (hash ^ hash >> 27) * UINT64_C(0x94d049bb133111eb);
    return hash ^ hash >> 31;
}

enum { LANES = 4, LANE_BYTES = LANES * sizeof(uint64_t) };

/* Each step is one to one, and the lanes run side by side. */
static uint64_t hash_in_lanes(uint64_t hash, const char *bytes, size_t rounds)
{
    uint64_t lanes[LANES] = {hash, ~hash, hash, ~hash};
    for (; rounds > 0; rounds--) {
#pragma GCC unroll 4
        for (int i = 0; i < LANES; i++, bytes += sizeof(uint64_t)) {
            uint64_t chunk;
            memcpy(&chunk, bytes, sizeof chunk);
            uint64_t mixed = (lanes[i] ^ chunk) * UINT64_C(0xbf58476d1ce4e5b9);
            mixed = (mixed ^ mixed >> 32) * UINT64_C(0x94d049bb133111eb);
            lanes[i] = mixed ^ mixed >> 29;
        }
    }
    for (int i = 0; i < LANES; i++)
        hash = mrt_hash_bits(hash, lanes[i]);
    return hash;
}

static uint64_t hash_bytes(uint64_t hash, const char *bytes, size_t length)
{
    if (length >= 2 * LANE_BYTES) {
        hash = hash_in_lanes(hash, bytes, length / LANE_BYTES);
        bytes += length - length % LANE_BYTES;
        length %= LANE_BYTES;
    }
    uint64_t chunk;
    for (; length >= sizeof chunk; bytes += sizeof chunk, length -= sizeof chunk) {
        memcpy(&chunk, bytes, sizeof chunk);
        hash = mrt_hash_bits(hash, chunk);
    }
    if (length == 0)
        return hash;
    for (chunk = 0; length > 0; length--)
        chunk = chunk << 8 | (uint8_t)bytes[length - 1];
    return mrt_hash_bits(hash, chunk);
}

uint64_t mrt_hash_string(uint64_t hash, mrt_word string)
{
    if (!MRT_IS_HEAP(string))
        return mrt_hash_bits(hash, (uint64_t)string);
    const mrt_long_string *block = MRT_ADDRESS(string);
    return hash_bytes(mrt_hash_bits(hash, MRT_HEAP_TAG | (uint64_t)block->length << 4), block->bytes, block->length);
}

uint64_t mrt_matrix_hash(const mrt_matrix *matrix, uint64_t seed)
{
    size_t count = (size_t)(matrix->rows * matrix->columns);
    uint64_t hash = mrt_hash_bits(seed, (uint64_t)(matrix->rows << 32 | matrix->columns));
    if (!(matrix->format & MRT_CELL_COUNTED))
        return hash_bytes(hash, matrix->cells, count * (size_t)(matrix->format & MRT_CELL_BYTES));
    for (size_t i = 0; i < count; i++)
        hash = mrt_hash_string(hash, ((const mrt_word *)matrix->cells)[i]);
    return hash;
}
