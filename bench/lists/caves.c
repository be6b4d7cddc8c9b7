/* The farthest place from random places in random caves, by a breadth-first search.
   Input: how many caves, and their size. */
#include "../twin.h"

typedef struct { int row, column; } Cell;

static const Cell directions[4] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};

static int farthest(int rows, int columns, char cave[rows][columns], Cell from)
{
    int steps[rows][columns], length = 0;
    Cell queue[rows * columns];
    for (int r = 0; r < rows; r++)
        for (int c = 0; c < columns; c++)
            steps[r][c] = -1;
    steps[from.row][from.column] = 0;
    queue[length++] = from;
    for (int next = 0; next < length; next++) {
        Cell here = queue[next];
        for (int i = 0; i < 4; i++) {
            int r = here.row + directions[i].row, c = here.column + directions[i].column;
            if (r >= 0 && r < rows && c >= 0 && c < columns && cave[r][c] != '#' && steps[r][c] < 0) {
                steps[r][c] = steps[here.row][here.column] + 1;
                queue[length++] = (Cell){r, c};
            }
        }
    }
    return steps[queue[length - 1].row][queue[length - 1].column];
}

int main(void)
{
    int caves, rows, columns;
    if (scanf("%d %d,%d", &caves, &rows, &columns) != 3)
        return 1;
    char cave[rows][columns];
    long total = 0;
    for (int i = 0; i < caves; i++) {
        for (int r = 0; r < rows; r++)
            for (int c = 0; c < columns; c++)
                cave[r][c] = random_in(1, 10) <= 3 ? '#' : ' ';
        for (int j = 0; j < 20; j++) {
            int row = random_in(0, rows - 1);
            total += farthest(rows, columns, cave, (Cell){row, random_in(0, columns - 1)});
        }
    }
    printf("%ld\n", total);
    return 0;
}
