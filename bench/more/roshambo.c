/* Rock, paper, scissors as a cellular automaton on 200 x 200 cells inside an empty border: a cell goes
   over to the sign that beats it when three or more of its neighbours show that sign. Input: the number of rounds. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 202 };
enum { ROCK = 1, PAPER, SCISSORS };

static char arena[N][N], next[N][N];

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

static char beats(char sign)
{
    return sign == ROCK ? PAPER : sign == PAPER ? SCISSORS : ROCK;
}

static int around(int r, int c, char sign)
{
    int seen = 0;
    for (int i = r - 1; i <= r + 1; i++)
        for (int j = c - 1; j <= c + 1; j++)
            seen += arena[i][j] == sign;
    return seen;
}

static void play_round(void)
{
    for (int r = 1; r < N - 1; r++) {
        for (int c = 1; c < N - 1; c++) {
            char rival = beats(arena[r][c]);
            next[r][c] = around(r, c, rival) >= 3 ? rival : arena[r][c];
        }
    }
    memcpy(arena, next, sizeof arena);
}

static int count(char sign)
{
    int seen = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            seen += arena[r][c] == sign;
    return seen;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    for (int r = 1; r < N - 1; r++)
        for (int c = 1; c < N - 1; c++)
            arena[r][c] = random_in(ROCK, SCISSORS);
    for (int round = 1; round <= rounds; round++) {
        play_round();
        if (round % 100 == 0 || round == rounds)
            printf("round %d: %d rock, %d paper, %d scissors\n", round, count(ROCK), count(PAPER), count(SCISSORS));
    }
    return 0;
}
