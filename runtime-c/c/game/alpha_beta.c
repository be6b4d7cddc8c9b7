/* Searches the root ever deeper. Every thread does so, each in an order of its own, and they help one another through
   the table. */
#include <limits.h>

#include "negamax.h"

/* The table is cleared before use, so it is only as large as the effort can fill. */
enum { FEWEST_BUCKETS = 1 << 10, BUCKETS_FOR_A_MILLISECOND = 256, POSITIONS_FOR_A_BUCKET = 8 };

/* Enough to take a win, and not to hand one over. */
enum { DEPTH_INSISTED_ON = 2 };

enum { SWINGS_REMEMBERED = 10000 };

typedef struct {
    int64_t number, value;
    int depth;
} verdict;

typedef struct {
    mrt_question *question;
    const mrt_experience *experience;
    mrt_value_table table;
    verdict verdicts[MRT_MOST_BOT_THREADS];
    /* The leader's. */
    mrt_swings swings;
    uint64_t hash;
} search;

/* A player who is ahead loses a little by each time that this move has already come back to this position. */
static int64_t penalty_of(const mrt_experience *experience, const mrt_negamax *negamax, int64_t number)
{
    int64_t repeats = 0;
    /* The latest is left out, as it can only be the same question again. */
    for (uint64_t later = 1; later < MRT_CHOICES_REMEMBERED; later++) {
        size_t i = (experience->searches + later) % MRT_CHOICES_REMEMBERED;
        repeats += experience->choices[i].hash == negamax->plies[0].hash && experience->choices[i].number == number;
    }
    int64_t step = negamax->quiet_gain < MRT_WIN >> 10 ? negamax->quiet_gain / 2 + 1 : MRT_WIN >> 10;
    return repeats * step;
}

/* The first move is the best so far, and a better one takes its place. So an unfinished round counts too. */
static void deepen(const search *self, mrt_negamax *negamax, size_t order, int depth, verdict *best)
{
    int64_t alpha = -MRT_WIN;
    for (int64_t place = 0; place < self->question->count && mrt_pace_goes_on(&negamax->pace); place++) {
        int64_t number = negamax->stack.words[order + (size_t)place];
        int64_t value = place == 0 ? MRT_WIN : mrt_negamax_try(negamax, number, depth - 1, alpha, alpha + 1);
        if (value > alpha)
            value = mrt_negamax_try(negamax, number, depth - 1, alpha, MRT_WIN);
        if (negamax->pace.is_over)
            return;
        if (value > alpha && value > 0 && !mrt_is_decisive(value)) {
            value -= penalty_of(self->experience, negamax, number);
            value = value > 0 ? value : 1;
        }
        if (value > alpha) {
            alpha = value;
            *best = (verdict){number, value, depth};
            int64_t *numbers = negamax->stack.words + order;
            memmove(numbers + 1, numbers, (size_t)place * sizeof *numbers);
            numbers[0] = number;
        }
    }
}

static size_t push_shuffled(mrt_moves *stack, int64_t count, uint64_t random)
{
    size_t order = mrt_moves_extend(stack, (size_t)count);
    int64_t *numbers = stack->words + order;
    for (int64_t number = 0; number < count; number++) {
        size_t place = mrt_scaled_to(mrt_search_random(&random), (uint64_t)number + 1);
        numbers[number] = number;
        numbers[number] = numbers[place];
        numbers[place] = number;
    }
    return order;
}

static void think(void *context, int number)
{
    search *self = context;
    mrt_question *question = self->question;
    mrt_pace pace = {.allowance = &question->allowance, .is_leader = number == 0};
    mrt_negamax *negamax = mrt_negamax_open(question, self->table, pace);
    negamax->swings = self->experience->swings;
    size_t order = push_shuffled(&negamax->stack, question->count, question->seed + (uint64_t)number);
    verdict best = {.number = negamax->stack.words[order]};
    for (int depth = 1 + number % 2; depth <= negamax->deepest / 2 && !negamax->pace.is_over; depth++) {
        mrt_pace_insist(&negamax->pace, number == 0 && depth <= DEPTH_INSISTED_ON);
        mrt_negamax_tune(negamax);
        negamax->guesses = 0;
        deepen(self, negamax, order, depth, &best);
        /* A deeper search could find no sooner end, or has no deeper to go. */
        bool ends_within_depth = MRT_WIN - (best.value < 0 ? -best.value : best.value) <= depth;
        if ((ends_within_depth || negamax->guesses == 0) && !negamax->pace.is_over) {
            best.depth = INT_MAX;
            question->allowance.is_settled = true;
            break;
        }
    }
    self->verdicts[number] = best;
    question->spent += negamax->pace.spent;
    if (number == 0) {
        self->swings = negamax->swings;
        self->hash = negamax->plies[0].hash;
    }
    mrt_negamax_close(negamax);
}

static mrt_value_table table_for(mrt_experience *experience, const mrt_question *question)
{
    const mrt_allowance *allowance = &question->allowance;
    double wanted = allowance->work ? (double)allowance->work / POSITIONS_FOR_A_BUCKET
                                    : (double)allowance->milliseconds * question->threads * BUCKETS_FOR_A_MILLISECOND;
    size_t most = question->space.size / sizeof(mrt_value_bucket);
    size_t count = wanted < FEWEST_BUCKETS ? FEWEST_BUCKETS : wanted < (double)most ? (size_t)wanted : most;
    if (count > experience->buckets) {
        experience->buckets = count;
        memset(question->space.bytes, 0, count * sizeof(mrt_value_bucket));
    }
    return (mrt_value_table){(mrt_value_bucket *)question->space.bytes, experience->buckets, experience->searches};
}

static void remember(mrt_experience *experience, const search *self, int64_t number)
{
    double share = self->swings.count > SWINGS_REMEMBERED ? SWINGS_REMEMBERED / self->swings.count : 1;
    experience->swings =
        (mrt_swings){self->swings.count * share, self->swings.sizes * share, self->swings.squares * share};
    experience->searches += experience->choices[experience->searches % MRT_CHOICES_REMEMBERED].hash != self->hash;
    experience->choices[experience->searches % MRT_CHOICES_REMEMBERED].hash = self->hash;
    experience->choices[experience->searches % MRT_CHOICES_REMEMBERED].number = number;
}

int64_t mrt_choose_by_score(mrt_experience *experience, mrt_question *question)
{
    search self = {.question = question, .experience = experience, .table = table_for(experience, question)};
    mrt_in_parallel(question->threads, think, &self);
    verdict best = self.verdicts[0];
    for (int i = 1; i < question->threads; i++) {
        if (self.verdicts[i].depth > best.depth)
            best = self.verdicts[i];
    }
    remember(experience, &self, best.number);
    return best.number;
}
