/* A sandpile on 31 x 31: grains fall at random, and after each the table is swept until no cell holds
   four. Such a cell gives one to each neighbour, or over the edge. Input: the number of grains. */
#include "../twin.h"

enum { N = 31 };

static int table[N][N];

static void add_grain(int r, int c)
{
    if (r < 0 || r >= N || c < 0 || c >= N)
        return;
    table[r][c]++;
}

/* How many cells topple in one sweep. */
static int sweep(void)
{
    int toppled = 0;
    for (int r = 0; r < N; r++) {
        for (int c = 0; c < N; c++) {
            if (table[r][c] >= 4) {
                table[r][c] -= 4;
                add_grain(r - 1, c);
                add_grain(r + 1, c);
                add_grain(r, c - 1);
                add_grain(r, c + 1);
                toppled++;
            }
        }
    }
    return toppled;
}

int main(void)
{
    int drops;
    if (scanf("%d", &drops) != 1)
        return 1;

    long total = 0, biggest = 0;
    for (int drop = 0; drop < drops; drop++) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        add_grain(r, c);
        long avalanche = 0;
        for (int toppled = sweep(); toppled > 0; toppled = sweep())
            avalanche += toppled;
        total += avalanche;
        if (avalanche > biggest)
            biggest = avalanche;
    }
    printf("%ld topplings, biggest avalanche %ld\n", total, biggest);
    for (int height = 0; height <= 3; height++) {
        int cells = 0;
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                cells += table[r][c] == height;
        printf("height %d: %d\n", height, cells);
    }
    return 0;
}
