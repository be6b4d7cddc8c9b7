/* Breadth-first searches of a random maze that is kept as a list of rows. Input: the side, then the number of searches. */
#include "../twin.h"

enum { MOST = 512 };

typedef struct { int row, column; } Cell;

static char walls[MOST][MOST];
static int distance[MOST][MOST];
static Cell queue[MOST * MOST];
static const Cell steps[] = {{-1, 0}, {0, -1}, {0, 1}, {1, 0}};

int main(void)
{
    int side, searches;
    if (scanf("%d %d", &side, &searches) != 2 || side > MOST)
        return 1;
    for (int r = 0; r < side; r++)
        for (int c = 0; c < side; c++)
            walls[r][c] = random_in(1, 4) == 1;
    long total = 0;
    for (int search = 0; search < searches; search++) {
        for (int r = 0; r < side; r++)
            for (int c = 0; c < side; c++)
                distance[r][c] = -1;
        Cell start;
        start.row = random_in(0, side - 1);
        start.column = random_in(0, side - 1);
        distance[start.row][start.column] = 0;
        queue[0] = start;
        for (int head = 0, length = 1; head < length; head++) {
            Cell at = queue[head];
            total += distance[at.row][at.column];
            for (int i = 0; i < 4; i++) {
                int r = at.row + steps[i].row, c = at.column + steps[i].column;
                if (r < 0 || c < 0 || r >= side || c >= side || walls[r][c] || distance[r][c] >= 0)
                    continue;
                distance[r][c] = distance[at.row][at.column] + 1;
                queue[length++] = (Cell){r, c};
            }
        }
    }
    printf("%ld steps in all\n", total);
    return 0;
}
