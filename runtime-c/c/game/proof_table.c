#include "proof_table.h"

enum { FEWEST_BUCKETS = 1 << 9, SECOND_HASH_MASK = (1 << 22) - 1, MOST_WORK = 15 };

mrt_proof_table mrt_proof_table_new(size_t size)
{
    mrt_proof_table table = {.space = mrt_space_reserve(size)};
    table.bucket_count = table.space.size / sizeof(mrt_proof_bucket);
    while (table.bucket_count > 2 * FEWEST_BUCKETS)
        table.bucket_count /= 2;
    memset(table.space.bytes, 0, table.bucket_count * sizeof(mrt_proof_bucket));
    return table;
}

static bool is_for(const mrt_proof *proof, mrt_key key)
{
    return proof->first_hash == key.first && proof->second_hash == (key.second & SECOND_HASH_MASK) && proof->work;
}

mrt_bounds mrt_proof_table_find(const mrt_proof_table *table, mrt_key key)
{
    const mrt_proof *bucket = mrt_proof_bucket_of(table, key.first);
    for (int i = 0; i < MRT_PROOFS_IN_A_BUCKET; i++) {
        if (is_for(&bucket[i], key))
            return (mrt_bounds){bucket[i].least, bucket[i].most};
    }
    return MRT_UNKNOWN;
}

/* Bucket n splits into 2n and 2n + 1, so from the end this can be done in place. */
static void double_buckets(mrt_proof_table *table)
{
    mrt_proof_bucket *buckets = (mrt_proof_bucket *)table->space.bytes;
    table->bucket_count *= 2;
    for (size_t n = table->bucket_count / 2; n-- > 0;) {
        mrt_proof_bucket split;
        memcpy(split, buckets[n], sizeof split);
        memset(buckets + 2 * n, 0, 2 * sizeof split);
        for (int i = 0; i < MRT_PROOFS_IN_A_BUCKET; i++) {
            if (split[i].work)
                mrt_proof_bucket_of(table, split[i].first_hash)[i] = split[i];
        }
    }
}

void mrt_proof_table_keep(mrt_proof_table *table, mrt_key key, mrt_bounds bounds, int64_t work)
{
    if (table->proof_count > table->bucket_count &&
        2 * table->bucket_count * sizeof(mrt_proof_bucket) <= table->space.size)
        double_buckets(table);
    mrt_proof *bucket = mrt_proof_bucket_of(table, key.first), *place = bucket;
    int magnitude = mrt_bit_length((uint64_t)work);
    for (int i = 0; i < MRT_PROOFS_IN_A_BUCKET; i++) {
        if (is_for(&bucket[i], key)) {
            place = &bucket[i];
            bounds = mrt_both_bounds(bounds, (mrt_bounds){place->least, place->most});
            magnitude = place->work > magnitude ? place->work : magnitude;
            break;
        }
        place = bucket[i].work < place->work ? &bucket[i] : place;
    }
    table->proof_count += !place->work;
    *place = (mrt_proof){key.first, key.second & SECOND_HASH_MASK, (uint64_t)bounds.least, (uint64_t)bounds.most,
                         (uint64_t)(magnitude < MOST_WORK ? magnitude : MOST_WORK)};
}
