/* 2048, played by sliding in random directions until no tile can move. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 4 };
enum Direction { LEFT, RIGHT, UP, DOWN };

static int tiles[N][N];
static long score;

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

/* The i-th cell of a line, counted from the side that the tiles slide to. */
static inline int *along(enum Direction direction, int line, int i)
{
    if (direction == LEFT)
        return &tiles[line][i];
    if (direction == RIGHT)
        return &tiles[line][N - 1 - i];
    if (direction == UP)
        return &tiles[i][line];
    return &tiles[N - 1 - i][line];
}

/* Whether any tile moved. */
static bool slide(enum Direction direction)
{
    bool moved = false;
    for (int line = 0; line < N; line++) {
        int last = -1;
        int waiting = 0; /* the last tile laid down, while it can still merge */
        for (int i = 0; i < N; i++) {
            int *from = along(direction, line, i);
            int tile = *from;
            if (!tile)
                continue;
            *from = 0;
            if (tile == waiting) {
                tile *= 2;
                score += tile;
                waiting = 0;
            } else {
                last++;
                waiting = tile;
            }
            *along(direction, line, last) = tile;
            moved |= last != i;
        }
    }
    return moved;
}

static void add_tile(void)
{
    int r, c;
    do {
        r = random_in(0, N - 1);
        c = random_in(0, N - 1);
    } while (tiles[r][c]);
    tiles[r][c] = random_in(1, 10) == 1 ? 4 : 2;
}

static bool any_tile(int tile)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (tiles[r][c] == tile)
                return true;
    return false;
}

static bool stuck(void)
{
    if (any_tile(0))
        return false;
    for (int a = 0; a < N; a++)
        for (int b = 0; b < N - 1; b++)
            if (tiles[a][b] == tiles[a][b + 1] || tiles[b][a] == tiles[b + 1][a])
                return false;
    return true;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long moves = 0, reached = 0;
    for (int game = 0; game < games; game++) {
        memset(tiles, 0, sizeof tiles);
        add_tile();
        add_tile();
        while (!stuck()) {
            if (slide(random_in(LEFT, DOWN))) {
                moves++;
                add_tile();
            }
        }
        reached += any_tile(256);
    }
    printf("%ld moves, %ld points, %ld games ended with a 256\n", moves, score, reached);
    return 0;
}
