/* Mosaic on 15 x 15: each clue says how many tiles of the 3 x 3 block around it are dark. Makes random pictures,
   writes their clues, and fills in every tile that a single clue decides. Input: the number of pictures. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { N = 15, USED = -1 };
enum { UNDECIDED, DARK, LIGHT };

static char picture[N][N], answer[N][N];
static signed char clues[N][N];
static long clues_used, clue_total;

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

static inline bool inside(int r, int c)
{
    return r >= 0 && c >= 0 && r < N && c < N;
}

static inline int in_block(char m[N][N], int r, int c, char shade)
{
    int tiles = 0;
    for (int i = r - 1; i <= r + 1; i++)
        for (int j = c - 1; j <= c + 1; j++)
            if (inside(i, j) && m[i][j] == shade)
                tiles++;
    return tiles;
}

/* If the clue decides the rest of its block, fills that in and tries the clues nearby again. */
static void deduce(int r, int c)
{
    if (!inside(r, c) || clues[r][c] == USED)
        return;
    int clue = clues[r][c];
    int missing = clue - in_block(answer, r, c, DARK);
    int undecided = in_block(answer, r, c, UNDECIDED);
    if (missing > 0 && missing < undecided)
        return;

    clues[r][c] = USED;
    if (undecided == 0)
        return;
    clues_used++;
    clue_total += clue;
    char shade = missing == 0 ? LIGHT : DARK;
    for (int i = r - 1; i <= r + 1; i++)
        for (int j = c - 1; j <= c + 1; j++)
            if (inside(i, j) && answer[i][j] == UNDECIDED)
                answer[i][j] = shade;
    for (int i = r - 2; i <= r + 2; i++)
        for (int j = c - 2; j <= c + 2; j++)
            deduce(i, j);
}

int main(void)
{
    int pictures;
    if (scanf("%d", &pictures) != 1)
        return 1;

    long solved = 0, left_over = 0;
    for (int round = 0; round < pictures; round++) {
        memset(picture, LIGHT, sizeof picture);
        for (int dab = random_in(60, 200); dab > 0; dab--) {
            int r = random_in(0, N - 1);
            int c = random_in(0, N - 1);
            picture[r][c] = DARK;
        }
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                clues[r][c] = in_block(picture, r, c, DARK);

        memset(answer, UNDECIDED, sizeof answer);
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                deduce(r, c);
        if (!memcmp(answer, picture, sizeof answer)) {
            solved++;
        } else {
            for (int r = 0; r < N; r++)
                for (int c = 0; c < N; c++)
                    left_over += answer[r][c] == UNDECIDED;
        }
    }
    printf("%ld of %d pictures solved, %ld tiles left undecided\n", solved, pictures, left_over);
    printf("%ld clues used, adding up to %ld\n", clues_used, clue_total);
    return 0;
}
