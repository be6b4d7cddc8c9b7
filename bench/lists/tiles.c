/* Visits every position of the 8-puzzle, breadth first, with the tiles as an array in each. Input: how many times. */
#include "../twin.h"

enum { BUCKETS = 1 << 19, POSITIONS = 181440 };

typedef struct { char tiles[9]; int gap, moves; } Position;

static int seen[BUCKETS];
static Position queue[POSITIONS];
static const int steps[] = {-3, -1, 1, 3};

static int key_of(const char *tiles)
{
    int key = 0;
    for (int i = 0; i < 9; i++)
        key = key * 9 + tiles[i];
    return key;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 0; round < rounds; round++) {
        memset(seen, 0, sizeof seen);
        queue[0] = (Position){{1, 2, 3, 4, 5, 6, 7, 8, 0}, 8, 0};
        seen[key_of(queue[0].tiles) % BUCKETS] = key_of(queue[0].tiles);
        int length = 1;
        for (int head = 0; head < length; head++) {
            Position now = queue[head];
            for (int i = 0; i < 4; i++) {
                int to = now.gap + steps[i];
                if (to < 0 || to > 8 || (abs(steps[i]) == 1 && to / 3 != now.gap / 3))
                    continue;
                Position next = now;
                next.tiles[now.gap] = next.tiles[to];
                next.tiles[to] = 0;
                int key = key_of(next.tiles), slot = key % BUCKETS;
                while (seen[slot] != 0 && seen[slot] != key)
                    slot = (slot + 1) % BUCKETS;
                if (seen[slot] == key)
                    continue;
                seen[slot] = key;
                next.gap = to;
                next.moves++;
                queue[length++] = next;
            }
        }
        printf("%d positions, the furthest at %d\n", length, queue[length - 1].moves);
    }
    return 0;
}
