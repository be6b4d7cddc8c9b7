/* Finds moves by trying clicks, breadth first and row by row. It goes on only from a state that it has not met. */
#include <stdlib.h>

#include "click_moves.h"
#include "click_roots.h"

enum { FIRST_SLOTS = 64 };

MRT_PER_THREAD void (*mrt_between_trials)(void);

/* Of fingerprints, with 0 in a free slot. At most half are used. */
typedef struct {
    uint64_t *slots;
    size_t size, used;
} key_set;

static uint64_t *slot_for(const key_set *set, uint64_t key)
{
    size_t index = (size_t)(key >> 1) & (set->size - 1);
    while (set->slots[index] != 0 && set->slots[index] != key)
        index = (index + 1) & (set->size - 1);
    return &set->slots[index];
}

static key_set new_set(size_t size)
{
    return (key_set){memset(mrt_resize_array(NULL, size, sizeof(uint64_t)), 0, size * sizeof(uint64_t)), size, 0};
}

static bool add_if_new(key_set *set, uint64_t key)
{
    uint64_t *slot = slot_for(set, key);
    if (*slot != 0)
        return false;
    *slot = key;
    if (++set->used > set->size / 2) {
        key_set larger = new_set(4 * set->size);
        larger.used = set->used;
        for (size_t i = 0; i < set->size; i++)
            *slot_for(&larger, set->slots[i]) |= set->slots[i];
        free(set->slots);
        *set = larger;
    }
    return true;
}

/* A lone player's turn can end in a state that it has passed through. */
static uint64_t key_of(mrt_state *state, bool has_ended) { return (mrt_fingerprint(state) + 2 * has_ended) | 1; }

typedef struct {
    int count;
    mrt_square squares[MRT_MOST_CLICKS];
} path;

typedef struct {
    const mrt_board *board;
    mrt_state *state;
    /* Snapshots of the position, and of where the clicks of a path lead. */
    char *start, *base;
    key_set met;
    /* The ways to the states within the turn. Their clicks are made again, which is smaller than a snapshot. */
    path *paths;
    size_t path_count;
    int64_t trials_left, found;
    /* Each may be NULL. The last two have an entry for each square. */
    mrt_moves *moves;
    bool *is_first;
    uint64_t *first_keys;
} search;

static size_t index_of(const search *self, mrt_square square)
{
    return (size_t)square.row * (size_t)self->board->columns + (size_t)square.column;
}

static void add_path(search *self, const path *way)
{
    size_t count = self->path_count++;
    if ((count & (count - 1)) == 0)
        self->paths = mrt_resize_array(self->paths, count ? 2 * count : 1, sizeof *self->paths);
    self->paths[count] = *way;
}

static void add_move(search *self, const path *way)
{
    self->found++;
    mrt_click_move move = mrt_move_of_clicks(way->squares, way->count, false);
    for (int i = 0; self->moves && i < MRT_CLICK_MOVE_WORDS; i++)
        mrt_moves_put(self->moves, move.words[i]);
}

static void arrive(search *self, const path *way, bool has_ended)
{
    uint64_t key = key_of(self->state, has_ended);
    if (self->is_first) {
        size_t first = index_of(self, way->squares[0]);
        self->is_first[first] |= has_ended;
        if (way->count == 1)
            self->first_keys[first] = key;
    }
    if (add_if_new(&self->met, key))
        (has_ended ? add_move : add_path)(self, way);
}

static void try_last_click(search *self, const path *way, const char *base)
{
    int64_t result = mrt_click(self->state, way->squares[way->count - 1], false);
    if (result == MRT_NO_HANDLER)
        return;
    self->trials_left--;
    if (mrt_between_trials)
        mrt_between_trials();
    /* The snapshot shares all that the state owns, so whatever was changed has moved, and equal bytes are enough. */
    if (result == MRT_TURN_GOES_ON && memcmp(self->state, base, mrt_snapshot_size()) == 0)
        return;
    if (result == MRT_TURN_ENDED || way->count < MRT_MOST_CLICKS)
        arrive(self, way, result == MRT_TURN_ENDED);
    mrt_snapshot_restore(self->state, base);
}

static void try_each_square(search *self, path way, const char *base)
{
    mrt_square *last = &way.squares[way.count++];
    for (last->row = 0; last->row < self->board->rows; last->row++)
        for (last->column = 0; last->column < self->board->columns && self->trials_left >= 0; last->column++)
            try_last_click(self, &way, base);
}

static void go_on_from(search *self, path way)
{
    for (int i = 0; i < way.count; i++)
        mrt_click(self->state, way.squares[i], false);
    mrt_snapshot_take(self->base, self->state);
    try_each_square(self, way, self->base);
    mrt_snapshot_drop(self->base);
    mrt_snapshot_restore(self->state, self->start);
}

static void run(search *self)
{
    if (mrt_root_outcome(self->state) != MRT_GOES_ON)
        return;
    self->board = mrt_the_board();
    self->start = mrt_resize_array(NULL, 2, mrt_snapshot_size());
    self->base = self->start + mrt_snapshot_size();
    mrt_snapshot_take(self->start, self->state);
    self->met = new_set(FIRST_SLOTS);
    add_if_new(&self->met, key_of(self->state, false));

    try_each_square(self, (path){0}, self->start);
    for (size_t next = 0; next < self->path_count && self->trials_left >= 0; next++)
        go_on_from(self, self->paths[next]);

    mrt_snapshot_drop(self->start);
    free(self->start);
    free(self->met.slots);
    free(self->paths);
}

int64_t mrt_search_clicks(mrt_state *state, mrt_moves *moves)
{
    search self = {.state = state, .trials_left = INT64_MAX, .moves = moves};
    run(&self);
    return self.found;
}

bool mrt_find_first_clicks(mrt_state *state, int64_t most_trials, bool *is_first)
{
    size_t squares = (size_t)mrt_the_board()->rows * (size_t)mrt_the_board()->columns;
    uint64_t *keys = memset(mrt_resize_array(NULL, squares, sizeof *keys), 0, squares * sizeof *keys);
    memset(is_first, 0, squares * sizeof *is_first);
    search self = {.state = state, .trials_left = most_trials, .is_first = is_first, .first_keys = keys};
    run(&self);

    /* The search went on from only the first of the clicks that have one effect. */
    key_set useful = new_set(FIRST_SLOTS);
    for (size_t i = 0; i < squares; i++) {
        if (is_first[i])
            add_if_new(&useful, keys[i]);
        else
            is_first[i] = *slot_for(&useful, keys[i]) != 0;
    }
    free(useful.slots);
    free(keys);
    return self.trials_left >= 0;
}
