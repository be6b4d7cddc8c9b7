/* Keeps the sheet for random games of bowling: writes each frame in marks, looks for well-known runs, and keeps
   the total as text. A strike counts 20 and a spare 15, with no extra balls. Input: the number of games. */
/* The loop avoids snprintf and atoi, which would take most of its time. */
#include <stdint.h>
#include <stdio.h>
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

/* Each add_ function writes a terminated string and returns its end. */
static char *add_text(char *end, const char *text)
{
    while (*text)
        *end++ = *text++;
    *end = 0;
    return end;
}

static char *add_char(char *end, char letter)
{
    *end++ = letter;
    *end = 0;
    return end;
}

static char *add_number(char *end, unsigned number)
{
    char backwards[10];
    int length = 0;
    do
        backwards[length++] = '0' + number % 10;
    while (number /= 10);
    while (length)
        *end++ = backwards[--length];
    *end = 0;
    return end;
}

static char *add_mark(char *end, int pins)
{
    return add_char(end, pins == 0 ? '-' : '0' + pins);
}

static int value_of(const char *text)
{
    int value = 0;
    for (; *text; text++)
        value = value * 10 + *text - '0';
    return value;
}

/* The better of two tries, since the bowler is fairly good. */
static int roll(int standing)
{
    int one = random_in(0, standing);
    int two = random_in(0, standing);
    return one > two ? one : two;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    long turkeys = 0, repeats = 0, near_misses = 0, centuries = 0;
    int best = 0;
    char best_card[128] = "";
    for (int game = 1; game <= games; game++) {
        char sheet[96], *sheet_end = sheet;
        char total[12] = "0", last[4] = "", before_last[4] = "";
        for (int number = 1; number <= 10; number++) {
            char frame[4] = "X";
            int worth = 20;
            int first = roll(10);
            if (first < 10) {
                int second = roll(10 - first);
                if (first + second == 10) {
                    add_char(add_mark(frame, first), '/');
                    worth = 15;
                } else {
                    add_mark(add_mark(frame, first), second);
                    worth = first + second;
                }
            }
            repeats += !strcmp(frame, last);
            near_misses += !strcmp(frame, "9-");
            char run[12], *end = add_char(add_text(run, before_last), ' ');
            add_text(add_char(add_text(end, last), ' '), frame);
            turkeys += !strcmp(run, "X X X");
            memcpy(before_last, last, sizeof last);
            memcpy(last, frame, sizeof last);

            add_number(total, value_of(total) + worth);
            centuries += !strcmp(total, "100");
            sheet_end = add_text(add_char(sheet_end, '['), frame);
            sheet_end = add_char(add_text(add_char(sheet_end, ' '), total), ']');
        }
        int score = value_of(total);
        if (score > best) {
            best = score;
            snprintf(best_card, sizeof best_card, "game %d %s", game, sheet);
        }
        if (game % 100000 == 0)
            printf("game %d %s\n", game, sheet);
    }
    printf("best: %s\n", best_card);
    printf("%ld turkeys, %ld repeated frames, %ld near misses, %ld times on 100\n", turkeys, repeats, near_misses,
           centuries);
    return 0;
}
