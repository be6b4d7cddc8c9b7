/* Digs random mazes on 41 x 41, knocks a few more holes in them, and floods each with the distances from
   its entrance. Input: the number of mazes. */
#include "../twin.h"

enum { N = 41, WALL = -2, OPEN = -1 };

static int maze[N][N]; /* WALL, OPEN, or the distance from the entrance */

static void dig(int r, int c)
{
    static const int dr[] = {-1, 0, 1, 0}, dc[] = {0, 1, 0, -1};
    maze[r][c] = OPEN;
    int first = random_in(0, 3);
    for (int turn = 0; turn < 4; turn++) {
        int heading = (first + turn) % 4;
        int to_r = r + 2 * dr[heading], to_c = c + 2 * dc[heading];
        if (to_r > 0 && to_r < N - 1 && to_c > 0 && to_c < N - 1 && maze[to_r][to_c] == WALL) {
            maze[r + dr[heading]][c + dc[heading]] = OPEN;
            dig(to_r, to_c);
        }
    }
}

static void flood(int r, int c, int distance)
{
    if (maze[r][c] == WALL || (maze[r][c] != OPEN && maze[r][c] <= distance))
        return;
    maze[r][c] = distance;
    flood(r + 1, c, distance + 1);
    flood(r, c + 1, distance + 1);
    flood(r - 1, c, distance + 1);
    flood(r, c - 1, distance + 1);
}

static int farthest(void)
{
    int most = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (maze[r][c] != WALL && maze[r][c] > most)
                most = maze[r][c];
    return most;
}

int main(void)
{
    int mazes;
    if (scanf("%d", &mazes) != 1)
        return 1;

    long to_exit = 0, to_farthest = 0;
    for (int round = 0; round < mazes; round++) {
        for (int r = 0; r < N; r++)
            for (int c = 0; c < N; c++)
                maze[r][c] = WALL;
        dig(1, 1);
        for (int hole = 0; hole < 10; hole++) {
            int r = 2 * random_in(1, N / 2) - 1;
            maze[r][random_in(1, N - 2)] = OPEN;
        }
        flood(1, 1, 0);
        to_exit += maze[N - 2][N - 2];
        to_farthest += farthest();
    }
    printf("%ld steps to the exits, %ld to the farthest cells\n", to_exit, to_farthest);
    return 0;
}
