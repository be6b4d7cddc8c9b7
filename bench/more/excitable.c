/* An excitable medium (Greenberg-Hastings) on a 200 x 200 torus: a calm cell fires if one of its four neighbours does,
   then is spent, then tired, then calm again. Input: the number of beats. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 200 };
enum { CALM, FIRING, SPENT, TIRED };

static char now[N][N], next[N][N];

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

static int wrap(int i)
{
    return i < 0 ? N - 1 : i >= N ? 0 : i;
}

static char after(int r, int c)
{
    char state = now[r][c];
    if (state == FIRING)
        return SPENT;
    if (state == SPENT)
        return TIRED;
    if (state == TIRED)
        return CALM;
    if (now[wrap(r - 1)][c] == FIRING || now[wrap(r + 1)][c] == FIRING
        || now[r][wrap(c - 1)] == FIRING || now[r][wrap(c + 1)] == FIRING)
        return FIRING;
    return CALM;
}

static void set_random(char state)
{
    int r = random_in(0, N - 1);
    int c = random_in(0, N - 1);
    now[r][c] = state;
}

static int count(char state)
{
    int found = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            found += now[r][c] == state;
    return found;
}

int main(void)
{
    int beats;
    if (scanf("%d", &beats) != 1)
        return 1;

    memset(now, CALM, sizeof now);
    for (int i = 0; i < 1000; i++) {
        set_random(FIRING);
        set_random(SPENT);
        set_random(TIRED);
    }

    for (int beat = 1; beat <= beats; beat++) {
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                next[r][c] = after(r, c);
        memcpy(now, next, sizeof now);
        /* A stray spark keeps the waves from settling. */
        set_random(FIRING);
        if (beat % 125 == 0)
            printf("beat %d: %d firing, %d calm\n", beat, count(FIRING), count(CALM));
    }
    return 0;
}
