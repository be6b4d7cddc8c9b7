/* Counts the ways to put one shogi dragon in every column of a board with random rocks, so that none attacks
   another. A dragon moves like a rook, flying over rocks, or one step like a king, and cannot stand on a rock.
   Input: the size of the board, then the number of boards. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MAX = 16, ROCK = '#', DRAGON = 'D' };

static char land[MAX][MAX];
static int size;
static long tried;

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

/* Columns are filled from the left, so only the one before can hold a dragon that touches this square. */
static inline bool safe(int r, int c)
{
    if (land[r][c] == ROCK || memchr(land[r], DRAGON, size))
        return false;
    if (c == 0)
        return true;
    if (r > 0 && land[r - 1][c - 1] == DRAGON)
        return false;
    return r == size - 1 || land[r + 1][c - 1] != DRAGON;
}

static long settle(int c)
{
    long ways = 0;
    for (int r = 0; r < size; r++) {
        if (!safe(r, c))
            continue;
        tried++;
        if (c == size - 1) {
            ways++;
        } else {
            land[r][c] = DRAGON;
            ways += settle(c + 1);
            land[r][c] = 0;
        }
    }
    return ways;
}

static int rocks(void)
{
    int found = 0;
    for (int r = 0; r < size; r++)
        for (int c = 0; c < size; c++)
            found += land[r][c] == ROCK;
    return found;
}

int main(void)
{
    int boards;
    if (scanf("%d %d", &size, &boards) != 2 || size < 2 || size > MAX)
        return 1;

    for (int board = 1; board <= boards; board++) {
        memset(land, 0, sizeof land);
        while (rocks() < 2 * size) {
            int r = random_in(0, size - 1);
            int c = random_in(0, size - 1);
            land[r][c] = ROCK;
        }
        printf("board %d: %ld ways\n", board, settle(0));
    }
    printf("%ld dragons placed\n", tried);
    return 0;
}
