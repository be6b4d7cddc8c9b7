/* SOS on 12 x 12: each side writes an S or an O in a random free square, scores every SOS it completes and then
   goes again. Input: the number of games. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 12 };

static char paper[N][N];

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

static inline char letter_at(int r, int c, int down, int across)
{
    r += down;
    c += across;
    if (r < 0 || r >= N || c < 0 || c >= N)
        return 0;
    return paper[r][c];
}

static inline int score_along(int r, int c, int down, int across)
{
    if (paper[r][c] == 'O')
        return letter_at(r, c, down, across) == 'S' && letter_at(r, c, -down, -across) == 'S';
    int made = 0;
    made += letter_at(r, c, down, across) == 'O' && letter_at(r, c, 2 * down, 2 * across) == 'S';
    made += letter_at(r, c, -down, -across) == 'O' && letter_at(r, c, -2 * down, -2 * across) == 'S';
    return made;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long red_wins = 0, blue_wins = 0, words = 0;
    for (int played = 0; played < games; played++) {
        memset(paper, 0, sizeof paper);
        char turn = 'r';
        int red = 0, blue = 0;
        while (memchr(paper, 0, sizeof paper)) {
            int r, c;
            do {
                r = random_in(0, N - 1);
                c = random_in(0, N - 1);
            } while (paper[r][c]);
            paper[r][c] = random_in(0, 1) == 0 ? 'S' : 'O';

            int made = score_along(r, c, 0, 1) + score_along(r, c, 1, 0)
                     + score_along(r, c, 1, 1) + score_along(r, c, 1, -1);
            if (turn == 'r') {
                red += made;
                if (made == 0)
                    turn = 'b';
            } else {
                blue += made;
                if (made == 0)
                    turn = 'r';
            }
        }
        red_wins += red > blue;
        blue_wins += blue > red;
        words += red + blue;
    }
    printf("red wins %ld, blue wins %ld, %ld ties, %ld words\n", red_wins, blue_wins, games - red_wins - blue_wins, words);
    return 0;
}
