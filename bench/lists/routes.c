/* The cheapest routes between random places on a 60 x 90 map, by A* with a heap of records. Input: how many routes. */
#include "../twin.h"

enum { ROWS = 60, COLUMNS = 90, UNREACHED = 1000000 };

typedef struct { int row, column; } Cell;
typedef struct { int estimate, cost; Cell at; } Open;

static const Cell directions[4] = {{-1, 0}, {0, 1}, {1, 0}, {0, -1}};

static char toll[ROWS][COLUMNS];
static Open heap[4 * ROWS * COLUMNS + 2]; /* from 1 */
static int size;
static long expanded;

static void push(Open item)
{
    int i = ++size;
    for (; i > 1 && heap[i / 2].estimate > item.estimate; i /= 2)
        heap[i] = heap[i / 2];
    heap[i] = item;
}

static Open take_least(void)
{
    Open least = heap[1], item = heap[size--];
    int i = 1;
    while (2 * i <= size) {
        int child = 2 * i;
        if (child < size && heap[child + 1].estimate < heap[child].estimate)
            child++;
        if (heap[child].estimate >= item.estimate)
            break;
        heap[i] = heap[child];
        i = child;
    }
    heap[i] = item;
    return least;
}

static int distance(Cell a, Cell b) { return abs(a.row - b.row) + abs(a.column - b.column); }

static int cheapest(Cell from, Cell to)
{
    int best[ROWS][COLUMNS];
    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++)
            best[r][c] = UNREACHED;
    best[from.row][from.column] = 0;
    size = 0;
    push((Open){distance(from, to), 0, from});
    for (;;) {
        Open here = take_least();
        if (here.at.row == to.row && here.at.column == to.column)
            return here.cost;
        if (here.cost > best[here.at.row][here.at.column])
            continue;
        expanded++;
        for (int i = 0; i < 4; i++) {
            Cell next = {here.at.row + directions[i].row, here.at.column + directions[i].column};
            if (next.row < 0 || next.row >= ROWS || next.column < 0 || next.column >= COLUMNS)
                continue;
            int cost = here.cost + toll[next.row][next.column];
            if (cost < best[next.row][next.column]) {
                best[next.row][next.column] = cost;
                push((Open){cost + distance(next, to), cost, next});
            }
        }
    }
}

static Cell anywhere(void)
{
    int row = random_in(0, ROWS - 1);
    return (Cell){row, random_in(0, COLUMNS - 1)};
}

int main(void)
{
    int routes;
    if (scanf("%d", &routes) != 1)
        return 1;

    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++)
            toll[r][c] = random_in(1, 9);
    long total = 0;
    int dearest = 0;
    for (int i = 0; i < routes; i++) {
        Cell from = anywhere(), to = anywhere();
        int price = cheapest(from, to);
        total += price;
        if (price > dearest)
            dearest = price;
    }
    printf("total %ld, dearest %d, %ld cells expanded\n", total, dearest, expanded);
    return 0;
}
