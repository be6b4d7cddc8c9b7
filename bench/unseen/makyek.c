/* Mak-yek on a small board of 6 x 6, one row of men a side. Men move like rooks. They capture a row of enemies by
   closing it in, or two enemies by stepping between them. Counts the move sequences of each length, and the men
   taken on their last moves. Input: the greatest length, then how many times to count. */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { N = 6 };

static long taken;

static long sequences(char m[N][N], char us, char them, int length);

static inline bool has(char m[N][N], int r, int c, char man)
{
    return r >= 0 && r < N && c >= 0 && c < N && m[r][c] == man;
}

static inline int close_in(char m[N][N], int r, int c, int dr, int dc, char us, char them)
{
    int far = 1;
    while (has(m, r + far * dr, c + far * dc, them))
        far++;
    if (!has(m, r + far * dr, c + far * dc, us))
        return 0;
    for (int k = 1; k < far; k++)
        m[r + k * dr][c + k * dc] = 0;
    return far - 1;
}

static inline int step_between(char m[N][N], int r, int c, int dr, int dc, char them)
{
    if (has(m, r + dr, c + dc, them) && has(m, r - dr, c - dc, them)) {
        m[r + dr][c + dc] = 0;
        m[r - dr][c - dc] = 0;
        return 2;
    }
    return 0;
}

/* The sequences that begin with one man sliding one way. */
static long slide(char m[N][N], int row, int column, int dr, int dc, char us, char them, int length)
{
    long found = 0;
    for (int r = row + dr, c = column + dc; has(m, r, c, 0); r += dr, c += dc) {
        char after[N][N];
        memcpy(after, m, sizeof after);
        after[row][column] = 0;
        after[r][c] = us;
        int men = close_in(after, r, c, -1, 0, us, them);
        men += close_in(after, r, c, 1, 0, us, them);
        men += close_in(after, r, c, 0, -1, us, them);
        men += close_in(after, r, c, 0, 1, us, them);
        men += step_between(after, r, c, 1, 0, them);
        men += step_between(after, r, c, 0, 1, them);
        if (length == 1) {
            found++;
            taken += men;
        } else {
            found += sequences(after, them, us, length - 1);
        }
    }
    return found;
}

static long sequences(char m[N][N], char us, char them, int length)
{
    long found = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (m[r][c] != us)
                continue;
            found += slide(m, r, c, -1, 0, us, them, length) + slide(m, r, c, 1, 0, us, them, length)
                + slide(m, r, c, 0, -1, us, them, length) + slide(m, r, c, 0, 1, us, them, length);
        }
    }
    return found;
}

int main(void)
{
    int longest, rounds;
    if (scanf("%d %d", &longest, &rounds) != 2)
        return 1;

    char start[N][N] = {{0}};
    memset(start[0], 'B', N);
    memset(start[N - 1], 'W', N);
    for (int round = 0; round < rounds; round++) {
        for (int length = 1; length <= longest; length++) {
            taken = 0;
            long found = sequences(start, 'W', 'B', length);
            printf("length %d: %ld sequences, %ld men taken\n", length, found, taken);
        }
    }
    return 0;
}
