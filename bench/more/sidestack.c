/* Side-stacker on 7 x 7: a disc is pushed into a row from the left or the right and rests on the first free
   cell; four in a line win. Counts the move sequences of each length, and the wins. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>

enum { N = 7 };

static char board[N][N];
static long wins;

static inline bool four_along(int r, int c, int dr, int dc, char player)
{
    int streak = 0;
    for (int i = -3; i <= 3; i++) {
        int y = r + i * dr, x = c + i * dc;
        if (y >= 0 && y < N && x >= 0 && x < N && board[y][x] == player) {
            if (++streak == 4)
                return true;
        } else {
            streak = 0;
        }
    }
    return false;
}

static bool has_room(int r)
{
    for (int c = 0; c < N; c++)
        if (!board[r][c])
            return true;
    return false;
}

static long perft(char player, char opponent, int depth)
{
    long total = 0;
    for (int r = 0; r < N; r++) {
        if (!has_room(r))
            continue;
        for (int way = 1; way >= -1; way -= 2) {
            int c = way < 0 ? N - 1 : 0;
            while (board[r][c])
                c += way;
            board[r][c] = player;
            bool won = four_along(r, c, 0, 1, player) || four_along(r, c, 1, 0, player)
                || four_along(r, c, 1, 1, player) || four_along(r, c, 1, -1, player);
            if (depth == 1) {
                total++;
                wins += won;
            } else if (!won) {
                total += perft(opponent, player, depth - 1);
            }
            board[r][c] = 0;
        }
    }
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    board[2][0] = 'X';
    board[3][0] = 'O';
    for (int depth = 1; depth <= max_depth; depth++) {
        wins = 0;
        long sequences = perft('X', 'O', depth);
        printf("depth %d: %ld sequences, %ld wins\n", depth, sequences, wins);
    }
    return 0;
}
