/* What alpha-beta has found of positions, shared by its threads without locks. */
#ifndef MATREL_VALUE_TABLE_H
#define MATREL_VALUE_TABLE_H

#include <stdatomic.h>

#include "search.h"

typedef struct {
    int64_t value;
    /* The number of the best move, or -1. */
    int64_t best;
    int depth;
    /* An exact value is both. */
    bool is_lower_bound, is_upper_bound;
} mrt_finding;

/* `facts` is mixed with `value`, so that an entry that two threads wrote at once matches no position. */
typedef struct {
    _Atomic uint64_t facts, value;
} mrt_value_entry;

/* The first keeps the deepest search of late, and the second the latest. */
typedef mrt_value_entry mrt_value_bucket[2];

typedef struct {
    mrt_value_bucket *buckets;
    size_t count;
    uint64_t age;
} mrt_value_table;

bool mrt_value_table_find(const mrt_value_table *table, uint64_t hash, mrt_finding *finding);
/* The depth is from 0 to 127. */
void mrt_value_table_keep(const mrt_value_table *table, uint64_t hash, mrt_finding finding);

#endif
