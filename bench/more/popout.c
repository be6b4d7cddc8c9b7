/* PopOut on 6 x 6: a move drops a disc, or pulls one's own disc from the bottom of a column. Counts the move
   sequences of each length, and those that end with four in a row. Input: the greatest length. */
#include <stdbool.h>
#include <stdio.h>

enum { N = 6 };

static char board[N][N];
static long fours;

static bool four_through(int r, int c, int dr, int dc)
{
    char disc = board[r][c];
    int length = 0;
    for (int i = -3; i <= 3; i++) {
        int y = r + i * dr, x = c + i * dc;
        if (y >= 0 && y < N && x >= 0 && x < N && board[y][x] == disc) {
            if (++length == 4)
                return true;
        } else {
            length = 0;
        }
    }
    return false;
}

static bool in_four(int r, int c)
{
    return four_through(r, c, 0, 1) || four_through(r, c, 1, 0) || four_through(r, c, 1, 1) || four_through(r, c, 1, -1);
}

static long perft(char player, char opponent, int depth);

static long after(bool over, char player, char opponent, int depth)
{
    if (depth == 1) {
        fours += over;
        return 1;
    }
    return over ? 0 : perft(opponent, player, depth - 1);
}

static long perft(char player, char opponent, int depth)
{
    long total = 0;
    for (int c = 0; c < N; c++) {
        int top = 0;
        while (top < N && board[top][c])
            top++;
        if (top < N) {
            board[top][c] = player;
            total += after(in_four(top, c), player, opponent, depth);
            board[top][c] = 0;
        }
        if (board[0][c] == player) {
            for (int r = 0; r < N - 1; r++)
                board[r][c] = board[r + 1][c];
            board[N - 1][c] = 0;
            bool over = false;
            for (int r = 0; r < top - 1; r++)
                if (in_four(r, c))
                    over = true;
            total += after(over, player, opponent, depth);
            for (int r = N - 1; r > 0; r--)
                board[r][c] = board[r - 1][c];
            board[0][c] = player;
        }
    }
    return total;
}

int main(void)
{
    int max_depth;
    if (scanf("%d", &max_depth) != 1)
        return 1;

    for (int depth = 1; depth <= max_depth; depth++) {
        fours = 0;
        long sequences = perft('R', 'Y', depth);
        printf("depth %d: %ld sequences, %ld with four in a row\n", depth, sequences, fours);
    }
    return 0;
}
