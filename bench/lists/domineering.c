/* Solves Domineering with a table of positions under their 64-bit keys. Input: how many times. */
#include "../twin.h"

enum { ROWS = 5, COLUMNS = 5, SLOTS = 1 << 20 };

typedef struct { uint64_t key; int wins; } Entry;

static const int halves[2][2] = {{1, 0}, {0, 1}};

static char board[ROWS][COLUMNS];
static uint64_t keys[ROWS][COLUMNS];
static Entry table[SLOTS];
static long searched;

static Entry *slot_of(uint64_t key)
{
    uint64_t slot = key & (SLOTS - 1);
    while (table[slot].key != 0 && table[slot].key != key)
        slot = (slot + 1) & (SLOTS - 1);
    return &table[slot];
}

static int wins(int player, uint64_t key)
{
    Entry known = *slot_of(key);
    if (known.key == key)
        return known.wins;
    searched++;
    int found = 0;
    for (int r = 0; r < ROWS && !found; r++)
        for (int c = 0; c < COLUMNS && !found; c++) {
            int r2 = r + halves[player][0], c2 = c + halves[player][1];
            if (r2 >= ROWS || c2 >= COLUMNS || board[r][c] || board[r2][c2])
                continue;
            board[r][c] = board[r2][c2] = 1;
            found = !wins(1 - player, key ^ keys[r][c] ^ keys[r2][c2]);
            board[r][c] = board[r2][c2] = 0;
        }
    *slot_of(key) = (Entry){key, found};
    return found;
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int r = 0; r < ROWS; r++)
            for (int c = 0; c < COLUMNS; c++) {
                keys[r][c] = (uint64_t)random_in(0, 0x3FFFFFFF) << 34;
                keys[r][c] ^= random_in(0, 0x3FFFFFFF);
            }
        memset(table, 0, sizeof table);
        int result = wins(round % 2, 1);
        printf("%s after %ld positions\n", result ? "true" : "false", searched);
    }
    return 0;
}
