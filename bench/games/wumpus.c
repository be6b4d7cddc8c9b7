/* A cave of 20 x 20 rooms with 30 pits. Each other room notes how many pits lie through its four doors, and a
   hunter explores from a random room, going on only where there is no draught. Input: the number of caves. */
#include "../twin.h"

enum { N = 20 };

static char cave[N][N];  /* 'P', or the digit for the number of pits next door */
static char notes[N][N]; /* 0 until the hunter has been there */
static long draughts;

static int pit_at(int r, int c)
{
    if (r < 0 || r >= N || c < 0 || c >= N)
        return 0;
    return cave[r][c] == 'P';
}

static void dig(int pits)
{
    memset(cave, 0, sizeof cave);
    for (int dug = 0; dug < pits;) {
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (!cave[r][c]) {
            cave[r][c] = 'P';
            dug++;
        }
    }
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            if (!cave[r][c])
                cave[r][c] = '0' + pit_at(r - 1, c) + pit_at(r + 1, c) + pit_at(r, c - 1) + pit_at(r, c + 1);
}

/* How many new rooms the hunter sees from this one. */
static int explore(int r, int c)
{
    if (r < 0 || r >= N || c < 0 || c >= N || notes[r][c])
        return 0;
    int draught = cave[r][c] - '0';
    if (draught > 0) {
        notes[r][c] = 'D';
        draughts += draught;
        return 1;
    }
    notes[r][c] = 'C';
    return 1 + explore(r - 1, c) + explore(r + 1, c) + explore(r, c - 1) + explore(r, c + 1);
}

static int calm_rooms(void)
{
    int calm = 0;
    for (int r = 0; r < N; r++)
        for (int c = 0; c < N; c++)
            calm += notes[r][c] == 'C';
    return calm;
}

int main(void)
{
    int caves;
    if (scanf("%d", &caves) != 1)
        return 1;

    long falls = 0, rooms = 0, calm = 0;
    for (int round = 0; round < caves; round++) {
        dig(30);
        memset(notes, 0, sizeof notes);
        int r = random_in(0, N - 1);
        int c = random_in(0, N - 1);
        if (cave[r][c] == 'P') {
            falls++;
            continue;
        }
        rooms += explore(r, c);
        calm += calm_rooms();
    }
    printf("%ld falls, %ld rooms seen, %ld calm, draughts add up to %ld\n", falls, rooms, calm, draughts);
    return 0;
}
