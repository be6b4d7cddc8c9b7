/* Kalah played against itself by flat Monte Carlo: each move is an arm of a bandit, and a position is a value.
   Input: the random games for each move. */
#include <math.h>

#include "../twin.h"

/* Pits 0 to 5 and store 6 are side 0's; pits 7 to 12 and store 13 are side 1's. */
typedef struct { int pits[14], side; } Position;
typedef struct { int pit, tries; double reward; } Arm;

/* The moves; none once either side has no seeds. */
static int choices(const Position *p, int *found)
{
    int n = 0, theirs = 0;
    for (int i = 0; i < 6; i++) {
        if (p->pits[7 * p->side + i] > 0)
            found[n++] = 7 * p->side + i;
        theirs += p->pits[7 - 7 * p->side + i];
    }
    return theirs ? n : 0;
}

static void sow(Position *p, int pit)
{
    int *pits = p->pits, store = 7 * p->side + 6, seeds = pits[pit], at = pit;
    pits[pit] = 0;
    while (seeds > 0) {
        at = (at + 1) % 14;
        if (at == 19 - store)
            continue;
        pits[at]++;
        seeds--;
    }
    if (at == store)
        return;
    if (at >= store - 6 && at < store && pits[at] == 1 && pits[12 - at] > 0) {
        pits[store] += 1 + pits[12 - at];
        pits[at] = pits[12 - at] = 0;
    }
    p->side = 1 - p->side;
}

static int seeds_of(const Position *p, int side)
{
    int sum = 0;
    for (int i = 0; i < 7; i++)
        sum += p->pits[7 * side + i];
    return sum;
}

/* What sowing the pit and then playing at random is worth to the side to move. */
static double play_out(Position p, int pit)
{
    int side = p.side, open[6];
    sow(&p, pit);
    for (int n; (n = choices(&p, open)) > 0;)
        sow(&p, open[random_in(0, n - 1)]);
    int seeds = seeds_of(&p, side);
    return seeds == 24 ? 0.5 : seeds > 24;
}

static Arm think(const Position *p, int games)
{
    Arm arms[6];
    int open[6], n = choices(p, open);
    for (int i = 0; i < n; i++)
        arms[i] = (Arm){open[i], 1, play_out(*p, open[i])};
    for (int played = n; played < games; played++) {
        double spread = sqrt(played) / 8, best = -1;
        int chosen = 0;
        for (int i = 0; i < n; i++) {
            double value = arms[i].reward / arms[i].tries + sqrt(spread / arms[i].tries);
            if (value > best) {
                best = value;
                chosen = i;
            }
        }
        arms[chosen].tries++;
        arms[chosen].reward += play_out(*p, arms[chosen].pit);
    }
    Arm most = {0};
    for (int i = 0; i < n; i++)
        if (arms[i].tries > most.tries)
            most = arms[i];
    return most;
}

int main(void)
{
    int effort, open[6];
    if (scanf("%d", &effort) != 1)
        return 1;

    Position game = {{4, 4, 4, 4, 4, 4, 0, 4, 4, 4, 4, 4, 4, 0}, 0};
    while (choices(&game, open) > 0) {
        Arm choice = think(&game, effort);
        printf("side %d sows %d: %d of %d\n", game.side, choice.pit + 1, (int)choice.reward, choice.tries);
        sow(&game, choice.pit);
    }
    printf("%d to %d\n", seeds_of(&game, 0), seeds_of(&game, 1));
    return 0;
}
