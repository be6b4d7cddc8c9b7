/* A word hunt: shakes letters into a 4 x 4 tray, spells out every path of up to five touching letters, and
   looks each up in a short list. Input: the number of trays. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 4, LONGEST = 5 };

static char tray[N][N];
static char word[LONGEST + 1], last_find[64];
static long spelled, points;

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

static bool is_word(void)
{
    return !strcmp(word, "ant") || !strcmp(word, "sea") || !strcmp(word, "rest") || !strcmp(word, "near")
        || !strcmp(word, "stare") || !strcmp(word, "earns");
}

static void spell(int r, int c, int length)
{
    char letter = tray[r][c];
    word[length - 1] = letter;
    word[length] = 0;
    spelled++;
    if (length >= 3 && is_word()) {
        points += length;
        snprintf(last_find, sizeof last_find, "%s ending at %d,%d", word, r + 1, c + 1);
    }
    if (length >= LONGEST)
        return;

    tray[r][c] = 0;
    for (int i = r - 1; i <= r + 1; i++)
        for (int j = c - 1; j <= c + 1; j++)
            if (i >= 0 && i < N && j >= 0 && j < N && tray[i][j])
                spell(i, j, length + 1);
    tray[r][c] = letter;
}

int main(void)
{
    int trays;
    if (scanf("%d", &trays) != 1)
        return 1;

    for (int round = 1; round <= trays; round++) {
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                tray[r][c] = "aenrst"[random_in(0, 5)];
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                spell(r, c, 1);
        if (round % 200 == 0 || round == trays)
            printf("tray %d: %ld points, last %s\n", round, points, last_find);
    }
    printf("%ld paths spelled\n", spelled);
    return 0;
}
