/* Revenge noughts and crosses: whoever makes a line wins, unless the other can answer at once with a line too,
   and then the other wins. Goes through every possible game. Input: how many times. */
#include <stdbool.h>
#include <stdio.h>

static char grid[3][3];
static long crosses, noughts, avenged, drawn;

static inline bool has_line(char mark)
{
    for (int i = 0; i < 3; i++)
        if ((grid[i][0] == mark && grid[i][1] == mark && grid[i][2] == mark)
            || (grid[0][i] == mark && grid[1][i] == mark && grid[2][i] == mark))
            return true;
    return (grid[0][0] == mark && grid[1][1] == mark && grid[2][2] == mark)
        || (grid[0][2] == mark && grid[1][1] == mark && grid[2][0] == mark);
}

static bool any_blank(void)
{
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            if (!grid[r][c])
                return true;
    return false;
}

static bool can_answer(char mark)
{
    for (int square = 0; square < 9; square++) {
        int r = square / 3, c = square % 3;
        if (!grid[r][c]) {
            grid[r][c] = mark;
            bool line = has_line(mark);
            grid[r][c] = 0;
            if (line)
                return true;
        }
    }
    return false;
}

static void credit(char mark)
{
    if (mark == 'x')
        crosses++;
    else
        noughts++;
}

static void take_turn(char mover, char waiter)
{
    if (!any_blank()) {
        drawn++;
        return;
    }
    for (int square = 0; square < 9; square++) {
        int r = square / 3, c = square % 3;
        if (grid[r][c])
            continue;
        grid[r][c] = mover;
        if (!has_line(mover)) {
            take_turn(waiter, mover);
        } else if (can_answer(waiter)) {
            avenged++;
            credit(waiter);
        } else {
            credit(mover);
        }
        grid[r][c] = 0;
    }
}

int main(void)
{
    int times;
    if (scanf("%d", &times) != 1)
        return 1;

    for (int time = 1; time <= times; time++) {
        if (time % 2 == 1)
            take_turn('x', 'o');
        else
            take_turn('o', 'x');
    }
    printf("crosses won %ld, noughts won %ld, %ld drawn\n", crosses, noughts, drawn);
    printf("%ld games were won by revenge\n", avenged);
    return 0;
}
