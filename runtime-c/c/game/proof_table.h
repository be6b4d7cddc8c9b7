/* What the solver has proved of positions. It grows as it fills, and then forgets what was least work. */
#ifndef MATREL_PROOF_TABLE_H
#define MATREL_PROOF_TABLE_H

#include "solving.h"

/* Distances in moves. "Within MRT_EVER" sets no limit, and no distance is as long. */
enum { MRT_NEVER = (1 << 19) - 1, MRT_EVER = MRT_NEVER - 1 };

/* On the moves in which a result can be forced, which are MRT_NEVER if it cannot. */
typedef struct {
    int32_t least, most;
} mrt_bounds;

#define MRT_UNKNOWN ((mrt_bounds){0, MRT_NEVER})

static inline mrt_bounds mrt_both_bounds(mrt_bounds a, mrt_bounds b)
{
    return (mrt_bounds){a.least > b.least ? a.least : b.least, a.most < b.most ? a.most : b.most};
}

typedef struct {
    uint64_t first_hash;
    /* `work` is a logarithm, and 0 in an empty entry. */
    uint64_t second_hash : 22, least : 19, most : 19, work : 4;
} mrt_proof;

enum { MRT_PROOFS_IN_A_BUCKET = 4 };

typedef mrt_proof mrt_proof_bucket[MRT_PROOFS_IN_A_BUCKET];

typedef struct {
    mrt_space space;
    size_t bucket_count, proof_count;
} mrt_proof_table;

/* The caller frees its space. */
mrt_proof_table mrt_proof_table_new(size_t size);

static inline mrt_proof *mrt_proof_bucket_of(const mrt_proof_table *table, uint64_t first_hash)
{
    return ((mrt_proof_bucket *)table->space.bytes)[mrt_scaled_to(first_hash, table->bucket_count)];
}

mrt_bounds mrt_proof_table_find(const mrt_proof_table *table, mrt_key key);
/* `work` is the number of positions that the proof took. */
void mrt_proof_table_keep(mrt_proof_table *table, mrt_key key, mrt_bounds bounds, int64_t work);

#endif
