#include "traps.h"

#include <stdlib.h>

#include "search.h"

enum { MOST_POSITIONS = 4000 };

typedef struct {
    const mrt_rules *rules;
    mrt_state *state;
    mrt_pace *pace;
    int64_t seat, positions;
    mrt_moves stack;
    char *snapshots;
} search;

static bool loses_within(search *self, size_t depth)
{
    const mrt_rules *rules = self->rules;
    if (depth == 0 || ++self->positions > MOST_POSITIONS || !mrt_pace_goes_on(self->pace))
        return false;
    size_t moves = self->stack.used;
    int64_t count = rules->list(self->state, &self->stack);
    if (count == 0)
        return mrt_return_for(rules->stall(self->state, false), self->seat) < 0;
    void *snapshot = self->snapshots + (depth - 1) * mrt_snapshot_size();
    mrt_snapshot_take(snapshot, self->state);
    /* It takes all of the player's own moves, or one of the other's. */
    bool is_own_turn = rules->turn(self->state) == self->seat, loses = is_own_turn;
    for (int64_t i = 0; i < count && loses == is_own_turn; i++) {
        mrt_snapshot_restore(self->state, snapshot);
        mrt_outcome outcome = rules->play(self->state, self->stack.words + moves + i * rules->move_words, false);
        loses = outcome ? mrt_return_for(outcome, self->seat) < 0 : loses_within(self, depth - 1);
    }
    mrt_snapshot_drop(snapshot);
    self->stack.used = moves;
    return loses;
}

bool mrt_is_trapped(const mrt_rules *rules, mrt_state *state, int64_t seat, mrt_pace *pace)
{
    search self = {rules, state, pace, seat, .snapshots = mrt_search_allocate(MRT_LONGEST_TRAP * mrt_snapshot_size())};
    bool is_trapped = loses_within(&self, MRT_LONGEST_TRAP);
    mrt_moves_free(&self.stack);
    free(self.snapshots);
    return is_trapped;
}
