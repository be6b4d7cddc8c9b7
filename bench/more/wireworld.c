/* Wireworld on 100 x 100: random wires right across the board, with a few electrons on them.
   Input: the number of ticks. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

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

enum { N = 100 };
enum { EMPTY, WIRE, HEAD, TAIL };

static int heads_near(char m[N][N], int r, int c)
{
    int heads = 0;
    for (int i = r - 1; i <= r + 1; i++)
        for (int j = c - 1; j <= c + 1; j++)
            if (i >= 0 && i < N && j >= 0 && j < N && m[i][j] == HEAD)
                heads++;
    return heads;
}

static void tick(char m[N][N])
{
    char next[N][N] = {0};
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            char state = m[r][c];
            if (state == HEAD) {
                next[r][c] = TAIL;
            } else if (state == TAIL) {
                next[r][c] = WIRE;
            } else if (state == WIRE) {
                int heads = heads_near(m, r, c);
                next[r][c] = heads == 1 || heads == 2 ? HEAD : WIRE;
            }
        }
    }
    memcpy(m, next, sizeof next);
}

static int count_heads(char m[N][N])
{
    int heads = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            heads += m[r][c] == HEAD;
    return heads;
}

int main(void)
{
    int ticks;
    if (scanf("%d", &ticks) != 1)
        return 1;

    static char circuit[N][N];
    for (int i = 0; i < 18; i++) {
        memset(circuit[random_in(0, N - 1)], WIRE, N);
        int c = random_in(0, N - 1);
        for (int r = 0; r < N; r++)
            circuit[r][c] = WIRE;
    }
    for (int i = 0; i < 100; i++) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (circuit[r][c] == WIRE)
            circuit[r][c] = HEAD;
    }

    long sparks = 0;
    for (int t = 1; t <= ticks; t++) {
        tick(circuit);
        sparks += count_heads(circuit);
        if (t % 1000 == 0 || t == ticks)
            printf("tick %d: %ld sparks so far\n", t, sparks);
    }
    return 0;
}
