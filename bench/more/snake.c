/* Snake plays itself on a walled field: it heads for the food by the nearest free cell until it is boxed
   in. Each cell of its body holds an arrow to the next. Input: the number of games. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

enum { N = 22 };

typedef struct { int r, c; } Cell;

static char field[N][N];
static long steps;

static char arrow(int way)
{
    return "^>v<"[way];
}

static Cell ahead(Cell pos, char way)
{
    if (way == '^')
        pos.r--;
    else if (way == 'v')
        pos.r++;
    else if (way == '<')
        pos.c--;
    else
        pos.c++;
    return pos;
}

static Cell drop_food(void)
{
    Cell pos;
    do {
        pos.r = random_in(1, N - 2);
        pos.c = random_in(1, N - 2);
    } while (field[pos.r][pos.c]);
    field[pos.r][pos.c] = '*';
    return pos;
}

/* The length the snake reaches. */
static int play_game(void)
{
    memset(field, 0, sizeof field);
    for (int i = 0; i < N; i++)
        field[0][i] = field[N - 1][i] = field[i][0] = field[i][N - 1] = 'W';
    Cell head = {10, 10}, tail = head;
    field[head.r][head.c] = '@';
    Cell food = drop_food();
    int length = 1, hunger = 0;
    while (hunger < 400 && length < 300) {
        char choice = 0;
        int nearest = 1000;
        for (int way = 0; way < 4; way++) {
            Cell next = ahead(head, arrow(way));
            int distance = abs(next.r - food.r) + abs(next.c - food.c);
            if ((!field[next.r][next.c] || field[next.r][next.c] == '*') && distance < nearest) {
                nearest = distance;
                choice = arrow(way);
            }
        }
        if (!choice)
            break;
        field[head.r][head.c] = choice;
        head = ahead(head, choice);
        field[head.r][head.c] = '@';
        steps++;
        if (head.r == food.r && head.c == food.c) {
            length++;
            hunger = 0;
            food = drop_food();
        } else {
            char onward = field[tail.r][tail.c];
            field[tail.r][tail.c] = 0;
            tail = ahead(tail, onward);
            hunger++;
        }
    }
    return length;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long total = 0;
    int longest = 0;
    for (int game = 0; game < games; game++) {
        int length = play_game();
        total += length;
        if (length > longest)
            longest = length;
    }
    printf("%ld steps, lengths add up to %ld, longest %d\n", steps, total, longest);
    return 0;
}
