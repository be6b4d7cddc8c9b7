/* A darts scorer: calls each random throw by name, writes each visit of three as a line, and keeps what is
   left of 501 as a string. Input: the number of visits. */
#include "../twin.h"

static const char *ring(int times)
{
    return times == 3 ? "T" : times == 2 ? "D" : "";
}

int main(void)
{
    int visits;
    if (scanf("%d", &visits) != 1)
        return 1;

    char left[8] = "501", last_dart[8] = "";
    long repeats = 0, maximums = 0, breakfasts = 0, nelsons = 0, legs = 0;
    for (int visit = 1; visit <= visits; visit++) {
        char line[24], *end = line, entry[40];
        int scored = 0;
        for (int dart = 1; dart <= 3; dart++) {
            int times = random_in(1, 3);
            int bed = random_in(1, 20);
            char call[8];
            put_number(put_text(call, ring(times)), bed);
            repeats += !strcmp(call, last_dart);
            memcpy(last_dart, call, sizeof last_dart);
            if (dart > 1)
                end = put_text(end, ", ");
            end = put_text(end, call);
            scored += times * bed;
        }
        maximums += !strcmp(line, "T20, T20, T20");
        breakfasts += !strcmp(line, "20, 5, 1") || !strcmp(line, "1, 5, 20");

        int before = to_number(left);
        if (scored >= before) {
            legs++;
            strcpy(left, "501");
        } else {
            put_number(left, before - scored);
        }
        nelsons += !strcmp(left, "111");

        put_text(put_text(put_text(entry, line), " leaves "), left);
        if (!strcmp(entry, "T20, T19, D12 leaves 360") || visit % 250000 == 0)
            printf("visit %d: %s\n", visit, entry);
    }
    printf("%ld legs, %ld maximums, %ld breakfasts, %ld nelsons, %ld repeats\n", legs, maximums, breakfasts, nelsons, repeats);
    return 0;
}
