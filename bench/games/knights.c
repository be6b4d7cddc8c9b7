/* Counts the knight's tours from each square by backtracking, numbering the squares as it goes.
   Input: the size of the board, then how many starting squares to try. */
#include "../twin.h"

enum { MAX_SIZE = 8 };

static int size;
static char board[MAX_SIZE][MAX_SIZE];
static long jumps;

/* The ways to finish a tour whose next step is to r,c. */
static long tours(int r, int c, int step)
{
    if (r < 0 || r >= size || c < 0 || c >= size || board[r][c])
        return 0;
    jumps++;
    if (step == size * size)
        return 1;

    board[r][c] = step;
    long found = 0;
    for (int across = -2; across <= 2; across++) {
        if (across == 0)
            continue;
        int down = across == 1 || across == -1 ? 2 : 1;
        found += tours(r + down, c + across, step + 1);
        found += tours(r - down, c + across, step + 1);
    }
    board[r][c] = 0;
    return found;
}

int main(void)
{
    int starts;
    if (scanf("%d %d", &size, &starts) != 2)
        return 1;

    for (int i = 0; i < starts; i++)
        printf("from %d,%d: %ld tours\n", i / size + 1, i % size + 1, tours(i / size, i % size, 1));
    printf("%ld jumps\n", jumps);
    return 0;
}
