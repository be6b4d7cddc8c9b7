/* A simple Renju on 13 x 13, played at random. White wins with five or more in a line. Black needs exactly five,
   and otherwise loses by making six or more, or two unbroken fours at once. Input: the number of games. */
#include "../twin.h"

enum { SIDE = 13 };
enum { NONE, BLACK, WHITE, FOUL, FULL };

static char goban[SIDE][SIDE];
static long stones;
static int fives, fours, overlines;

/* Measures the unbroken line through a stone, and adds it to the tallies. */
static inline void measure(int row, int column, int dr, int dc)
{
    char colour = goban[row][column];
    int length = 1;
    for (int way = -1; way <= 1; way += 2) {
        int r = row + way * dr, c = column + way * dc;
        while (r >= 0 && r < SIDE && c >= 0 && c < SIDE && goban[r][c] == colour) {
            length++;
            r += way * dr;
            c += way * dc;
        }
    }
    if (length == 4)
        fours++;
    else if (length == 5)
        fives++;
    else if (length > 5)
        overlines++;
}

/* How the game ends with this stone, or NONE if it goes on. */
static int verdict(int r, int c)
{
    fours = fives = overlines = 0;
    measure(r, c, 0, 1);
    measure(r, c, 1, 0);
    measure(r, c, 1, 1);
    measure(r, c, -1, 1);
    if (fives > 0)
        return goban[r][c];
    if (goban[r][c] == WHITE) {
        if (overlines > 0)
            return WHITE;
    } else if (overlines > 0 || fours > 1) {
        return FOUL;
    }
    return NONE;
}

static int play_out(void)
{
    memset(goban, NONE, sizeof goban);
    int r = 6, c = 6;
    for (int turn = 1; turn <= SIDE * SIDE; turn++) {
        while (goban[r][c]) {
            r = random_in(0, SIDE - 1);
            c = random_in(0, SIDE - 1);
        }
        goban[r][c] = turn % 2 ? BLACK : WHITE;
        stones++;
        int result = verdict(r, c);
        if (result != NONE)
            return result;
    }
    return FULL;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long black = 0, white = 0, fouls = 0;
    for (int game = 0; game < games; game++) {
        int result = play_out();
        if (result == BLACK)
            black++;
        else if (result == WHITE)
            white++;
        else if (result == FOUL)
            fouls++;
    }
    printf("black %ld, white %ld, fouls by black %ld, full boards %ld\n", black, white, fouls,
           games - black - white - fouls);
    printf("%ld stones played\n", stones);
    return 0;
}
