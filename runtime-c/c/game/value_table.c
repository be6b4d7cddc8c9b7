#include "value_table.h"

/* The bucket is chosen by the high bits of a hash, and `check` has its low ones. */
typedef union {
    struct {
        uint64_t best_plus_one : 14, depth : 7, is_lower_bound : 1, is_upper_bound : 1, age : 3, check : 38;
    };
    uint64_t word;
} facts;

enum { MOST_MOVES = (1 << 14) - 1, AGES = 8 };

static uint64_t check_of(uint64_t hash) { return hash & ((UINT64_C(1) << 38) - 1); }

static uint64_t mask_of(uint64_t value) { return value * UINT64_C(0x9e3779b97f4a7c15); }

static facts read_entry(mrt_value_entry *entry, uint64_t *value)
{
    *value = atomic_load_explicit(&entry->value, memory_order_relaxed);
    return (facts){.word = atomic_load_explicit(&entry->facts, memory_order_relaxed) ^ mask_of(*value)};
}

bool mrt_value_table_find(const mrt_value_table *table, uint64_t hash, mrt_finding *finding)
{
    mrt_value_entry *bucket = table->buckets[mrt_scaled_to(hash, table->count)];
    for (int i = 0; i < 2; i++) {
        uint64_t value;
        facts found = read_entry(&bucket[i], &value);
        if (found.check == check_of(hash)) {
            *finding = (mrt_finding){(int64_t)value, (int64_t)found.best_plus_one - 1, (int)found.depth,
                                     found.is_lower_bound, found.is_upper_bound};
            return true;
        }
    }
    return false;
}

void mrt_value_table_keep(const mrt_value_table *table, uint64_t hash, mrt_finding finding)
{
    mrt_value_entry *entry = table->buckets[mrt_scaled_to(hash, table->count)];
    facts kept = {
        .best_plus_one = finding.best < MOST_MOVES ? (uint64_t)(finding.best + 1) : 0, .depth = (uint64_t)finding.depth,
        .is_lower_bound = finding.is_lower_bound, .is_upper_bound = finding.is_upper_bound, .age = table->age % AGES,
        .check = check_of(hash),
    };
    uint64_t value;
    facts first = read_entry(entry, &value);
    entry += first.check != kept.check && first.age == kept.age && first.depth > kept.depth;
    atomic_store_explicit(&entry->value, (uint64_t)finding.value, memory_order_relaxed);
    atomic_store_explicit(&entry->facts, kept.word ^ mask_of((uint64_t)finding.value), memory_order_relaxed);
}
