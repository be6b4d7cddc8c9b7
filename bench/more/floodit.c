/* Flood-It on 14 x 14 with the colours 1 to 6: the patch in the top left corner takes, move after move,
   the colour that gains it most cells, until it covers the board. Input: the number of boards. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 14, COLOURS = 6, PAR = 25 };

static char tiles[N][N];
static bool reached[N][N];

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

/* Marks the unmarked cells joined to r,c that have either colour, and counts them. */
static int spread(int r, int c, char own, char wanted)
{
    if (r < 0 || r >= N || c < 0 || c >= N || reached[r][c])
        return 0;
    if (tiles[r][c] != own && tiles[r][c] != wanted)
        return 0;
    reached[r][c] = true;
    int size = 1;
    size += spread(r - 1, c, own, wanted);
    size += spread(r + 1, c, own, wanted);
    size += spread(r, c - 1, own, wanted);
    size += spread(r, c + 1, own, wanted);
    return size;
}

/* The player's own cells are written as 0. */
static int patch_with(int colour)
{
    memset(reached, 0, sizeof reached);
    return spread(0, 0, 0, colour);
}

static void take_over(int colour)
{
    patch_with(colour);
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (reached[r][c])
                tiles[r][c] = 0;
}

static bool flooded(void)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (tiles[r][c])
                return false;
    return true;
}

int main(void)
{
    int boards;
    if (scanf("%d", &boards) != 1)
        return 1;

    long all_moves = 0, within_par = 0, colour_sum = 0;
    for (int board = 0; board < boards; board++) {
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                tiles[r][c] = random_in(1, COLOURS);
        take_over(tiles[0][0]);

        int moves = 0;
        while (!flooded()) {
            int best = 0, best_size = 0;
            for (int colour = 1; colour <= COLOURS; colour++) {
                int size = patch_with(colour);
                if (size > best_size) {
                    best = colour;
                    best_size = size;
                }
            }
            take_over(best);
            colour_sum += best;
            moves++;
        }
        all_moves += moves;
        within_par += moves <= PAR;
    }
    printf("%ld of %d boards flooded within 25 moves\n", within_par, boards);
    printf("%ld moves, their colours add up to %ld\n", all_moves, colour_sum);
    return 0;
}
