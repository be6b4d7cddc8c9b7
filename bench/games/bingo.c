/* A bingo caller: writes each random ball as text, checks it against earlier calls, and keeps the prize
   pot as a string. Input: the number of calls. */
#include "../twin.h"

static char letter(int ball)
{
    return "BINGO"[(ball - 1) / 15];
}

int main(void)
{
    int calls;
    if (scanf("%d", &calls) != 1)
        return 1;

    char last[8] = "", pot[8] = "100";
    char sheet[32] = "", *sheet_end = sheet;      /* this round's five calls */
    char letters[8] = "", *letters_end = letters; /* and their letters alone */
    long repeats = 0, lucky = 0, spelled = 0, even_pots = 0;
    for (int turn = 1; turn <= calls; turn++) {
        int ball = random_in(1, 75);
        char initial = letter(ball);
        char call[8] = {initial, '-'}, stake[8];
        put_number(call + 2, ball);
        repeats += !strcmp(call, last);
        lucky += !strcmp(call, "B-7") || !strcmp(call, "O-66");
        memcpy(last, call, sizeof last);
        *sheet_end++ = ' ';
        sheet_end = put_text(sheet_end, call);
        *letters_end++ = initial;
        *letters_end = 0;

        /* The stake is the ball's number with one more digit written after it. */
        put_number(put_number(stake, ball), random_in(0, 9));
        put_number(pot, (to_number(pot) + to_number(stake)) % 50000);
        even_pots += !strcmp(pot, "1000") || !strcmp(pot, "10000");

        if (turn % 500000 == 0 || turn == calls)
            printf("call %d:%s, pot %s\n", turn, sheet, pot);
        if (turn % 5 == 0) {
            spelled += !strcmp(letters, "BINGO");
            sheet_end = sheet;
            letters_end = letters;
        }
    }
    printf("%ld repeats, %ld lucky balls, %ld rounds spell BINGO, %ld even pots\n", repeats, lucky, spelled, even_pots);
    return 0;
}
