/* Toot and Otto: players drop a T or an O into four rows of six columns, six of each letter apiece. Counts the move
   sequences of each length, and those that end by spelling TOOT or OTTO. Input: the greatest length, then how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { ROWS = 4, COLUMNS = 6 };

static char rack[ROWS][COLUMNS];
static long toots, ottos;

static inline bool spells(int r, int c, int dr, int dc, char outer, char inner)
{
    int end_row = r + 3 * dr, end_column = c + 3 * dc;
    if (r < 0 || end_row >= ROWS || c < 0 || c >= COLUMNS || end_column < 0 || end_column >= COLUMNS)
        return false;
    return rack[r][c] == outer && rack[r + dr][c + dc] == inner
        && rack[r + 2 * dr][c + 2 * dc] == inner && rack[end_row][end_column] == outer;
}

/* Whether the word runs through r,c in any direction. */
static bool word_through(int r, int c, char outer, char inner)
{
    for (int k = 0; k < 4; k++)
        if (spells(r, c - k, 0, 1, outer, inner) || spells(r - k, c, 1, 0, outer, inner)
            || spells(r - k, c - k, 1, 1, outer, inner) || spells(r - k, c + k, 1, -1, outer, inner))
            return true;
    return false;
}

static long sequences(int my_t, int my_o, int your_t, int your_o, int depth);

static long drop(int c, char letter, int my_t, int my_o, int your_t, int your_o, int depth)
{
    int r = 0;
    while (rack[r][c])
        r++;
    rack[r][c] = letter;
    bool toot = word_through(r, c, 'T', 'O');
    bool otto = word_through(r, c, 'O', 'T');
    long total = 0;
    if (depth == 1) {
        total = 1;
        toots += toot;
        ottos += otto;
    } else if (!toot && !otto) {
        total = sequences(your_t, your_o, my_t, my_o, depth - 1);
    }
    rack[r][c] = 0;
    return total;
}

static long sequences(int my_t, int my_o, int your_t, int your_o, int depth)
{
    long total = 0;
    for (int c = 0; c < COLUMNS; c++) {
        if (!rack[ROWS - 1][c]) {
            if (my_t > 0)
                total += drop(c, 'T', my_t - 1, my_o, your_t, your_o, depth);
            if (my_o > 0)
                total += drop(c, 'O', my_t, my_o - 1, your_t, your_o, depth);
        }
    }
    return total;
}

int main(void)
{
    int longest, rounds;
    if (scanf("%d %d", &longest, &rounds) != 2)
        return 1;

    for (int round = 0; round < rounds; round++) {
        for (int length = 1; length <= longest; length++) {
            toots = ottos = 0;
            long total = sequences(6, 6, 6, 6, length);
            printf("length %d: %ld sequences, %ld TOOT, %ld OTTO\n", length, total, toots, ottos);
        }
    }
    return 0;
}
