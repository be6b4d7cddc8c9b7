/* Blackjack from an endless shoe: deals hands as text, drawing to 17, reads each card's worth from its
   rank, and compares the written results. Input: the number of hands.
   The loop avoids snprintf and atoi, which would take most of its time. */
#include "../twin.h"

/* For numbers below 100. */
static char *put_small_number(char *out, int number)
{
    if (number >= 10)
        *out++ = '0' + number / 10;
    *out++ = '0' + number % 10;
    *out = 0;
    return out;
}

static char *put_rank(char *out)
{
    int n = random_in(1, 13);
    switch (n) {
    case 1: return put_text(out, "A");
    case 11: return put_text(out, "J");
    case 12: return put_text(out, "Q");
    case 13: return put_text(out, "K");
    default: return put_small_number(out, n);
    }
}

static char *put_suit(char *out)
{
    *out++ = "cdhs"[random_in(0, 3)];
    *out = 0;
    return out;
}

static int worth(const char *rank)
{
    if (!strcmp(rank, "A"))
        return 11;
    if (!strcmp(rank, "J") || !strcmp(rank, "Q") || !strcmp(rank, "K"))
        return 10;
    int number = 0;
    while (*rank)
        number = number * 10 + *rank++ - '0';
    return number;
}

int main(void)
{
    int hands;
    if (scanf("%d", &hands) != 1)
        return 1;

    char last_result[24] = "";
    long twins = 0, spade_jacks = 0, naturals = 0, repeats = 0;
    for (int deal = 1; deal <= hands; deal++) {
        char hand[80], *hand_end = hand, last_card[4] = "";
        int total = 0, aces = 0, cards = 0;
        while (total < 17) {
            char rank[4], card[4];
            put_rank(rank);
            put_suit(put_text(card, rank));
            twins += !strcmp(card, last_card);
            memcpy(last_card, card, sizeof last_card);
            if (hand_end != hand)
                *hand_end++ = ' ';
            hand_end = put_text(hand_end, card);
            cards++;
            total += worth(rank);
            aces += !strcmp(rank, "A");
            while (total > 21 && aces > 0) {
                total -= 10;
                aces--;
            }
        }

        char result[24], *end = result;
        if (total > 21)
            end = put_text(end, "bust with ");
        end = put_small_number(end, total);
        end = put_text(end, " in ");
        put_small_number(end, cards);
        spade_jacks += !strcmp(hand, "As Js") || !strcmp(hand, "Js As");
        naturals += !strcmp(result, "21 in 2");
        repeats += !strcmp(result, last_result);
        memcpy(last_result, result, sizeof last_result);
        if (deal % 250000 == 0 || deal == hands)
            printf("hand %d: %s, %s\n", deal, hand, result);
    }
    printf("%ld naturals, %ld with the ace and jack of spades, %ld twins, %ld repeats\n", naturals, spade_jacks,
           twins, repeats);
    return 0;
}
