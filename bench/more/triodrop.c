/* Three players drop discs in turn into a rack 5 high and 8 wide, and three in a line win. Counts the
   move sequences of each length, and those that end in a win. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>

enum { ROWS = 5, COLUMNS = 8 };

static char rack[ROWS][COLUMNS];
static long wins;

static inline bool owns(int r, int c, char player)
{
    return r >= 0 && r < ROWS && c >= 0 && c < COLUMNS && rack[r][c] == player;
}

/* The new disc may be the middle of the three, or either end. */
static inline bool three_along(int r, int c, int dr, int dc, char player)
{
    bool ahead = owns(r + dr, c + dc, player);
    bool behind = owns(r - dr, c - dc, player);
    return (ahead && behind) || (ahead && owns(r + 2 * dr, c + 2 * dc, player))
        || (behind && owns(r - 2 * dr, c - 2 * dc, player));
}

static long perft(char player, char second, char third, int depth)
{
    long total = 0;
    for (int c = 0; c < COLUMNS; c++) {
        int r = ROWS - 1;
        while (r >= 0 && rack[r][c])
            r--;
        if (r < 0)
            continue;
        rack[r][c] = player;
        bool won = three_along(r, c, 0, 1, player) || three_along(r, c, 1, 0, player)
            || three_along(r, c, 1, 1, player) || three_along(r, c, 1, -1, player);
        if (depth == 1) {
            total++;
            wins += won;
        } else if (!won) {
            total += perft(second, third, player, depth - 1);
        }
        rack[r][c] = 0;
    }
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    for (int depth = 1; depth <= max_depth; depth++) {
        wins = 0;
        long sequences = perft('R', 'G', 'B', depth);
        printf("depth %d: %ld sequences, %ld wins\n", depth, sequences, wins);
    }
    return 0;
}
