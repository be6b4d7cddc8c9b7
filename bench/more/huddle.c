/* Huddle: four in a row on 4 x 4, where each mark must touch the one just made. With nowhere to go, the
   game is drawn. Plays out every possible game. Input: how many times. */
#include <stdbool.h>
#include <stdio.h>

enum { N = 4 };

static char board[N][N];
static long x_wins, o_wins, stuck, full;

static bool four_in_a_row(int r, int c, char p)
{
    return (board[r][0] == p && board[r][1] == p && board[r][2] == p && board[r][3] == p)
        || (board[0][c] == p && board[1][c] == p && board[2][c] == p && board[3][c] == p)
        || (board[0][0] == p && board[1][1] == p && board[2][2] == p && board[3][3] == p)
        || (board[0][3] == p && board[1][2] == p && board[2][1] == p && board[3][0] == p);
}

static bool any_blank(void)
{
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (!board[r][c])
                return true;
    return false;
}

/* Marks r,c for the player, tries every reply, and rubs the mark out again. */
static void play(int r, int c, char player, char opponent)
{
    board[r][c] = player;
    if (four_in_a_row(r, c, player)) {
        if (player == 'X')
            x_wins++;
        else
            o_wins++;
    } else {
        bool replied = false;
        for (int i = r - 1; i <= r + 1; i++) {
            for (int j = c - 1; j <= c + 1; j++) {
                if (i >= 0 && i < N && j >= 0 && j < N && !board[i][j]) {
                    play(i, j, opponent, player);
                    replied = true;
                }
            }
        }
        if (!replied) {
            if (any_blank())
                stuck++;
            else
                full++;
        }
    }
    board[r][c] = 0;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    for (int round = 0; round < rounds; round++)
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                play(r, c, 'X', 'O');
    printf("X wins %ld, O wins %ld, %ld games stuck, %ld boards full\n", x_wins, o_wins, stuck, full);
    return 0;
}
