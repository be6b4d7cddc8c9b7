/* Caro on 13 x 13: five in a row wins unless the other side blocks both ends. Both play at random,
   near the last stone if they can. Input: the number of games. */
#include "../twin.h"

enum { N = 13, EDGE = '#' };

typedef struct { int r, c; } cell;

static inline char at(char b[N][N], cell p)
{
    return p.r < 0 || p.r >= N || p.c < 0 || p.c >= N ? EDGE : b[p.r][p.c];
}

static inline bool open_five(char b[N][N], cell p, int dr, int dc, char me, char you)
{
    int stones = 1;
    cell head = {p.r + dr, p.c + dc};
    for (; at(b, head) == me; head.r += dr, head.c += dc)
        stones++;
    cell tail = {p.r - dr, p.c - dc};
    for (; at(b, tail) == me; tail.r -= dr, tail.c -= dc)
        stones++;
    return stones >= 5 && (at(b, head) != you || at(b, tail) != you);
}

static cell choose(char b[N][N], cell last)
{
    cell p;
    p.r = last.r + random_in(-2, 2);
    p.c = last.c + random_in(-2, 2);
    while (at(b, p)) {
        p.r = random_in(0, N - 1);
        p.c = random_in(0, N - 1);
    }
    return p;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long black = 0, white = 0, stones_played = 0;
    int longest = 0;
    for (int g = 0; g < games; g++) {
        char b[N][N] = {0};
        cell p = {6, 6};
        char me = 'B', you = 'W';
        int n = 0;
        while (n < N * N) {
            p = choose(b, p);
            b[p.r][p.c] = me;
            n++;
            if (open_five(b, p, 0, 1, me, you) || open_five(b, p, 1, 0, me, you)
                || open_five(b, p, 1, 1, me, you) || open_five(b, p, 1, -1, me, you)) {
                if (me == 'B')
                    black++;
                else
                    white++;
                if (n > longest)
                    longest = n;
                break;
            }
            char swap = me;
            me = you;
            you = swap;
        }
        stones_played += n;
    }
    printf("black %ld, white %ld, drawn %ld\n", black, white, games - black - white);
    printf("%ld stones, slowest win %d\n", stones_played, longest);
    return 0;
}
