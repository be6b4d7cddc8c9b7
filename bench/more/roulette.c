/* Roulette: bets are words or numbers, settled by comparing them with the croupier's call, and each
   spin gets a receipt with sums such as $12,345.50. Input: the number of spins. */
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

/* Each put_ function writes a terminated string and returns its end. */
static char *put_text(char *out, const char *text)
{
    while ((*out = *text++))
        out++;
    return out;
}

static char *put_number(char *out, unsigned number)
{
    char digits[10];
    int length = 0;
    do
        digits[length++] = '0' + number % 10;
    while (number /= 10);
    while (length)
        *out++ = digits[--length];
    *out = 0;
    return out;
}

static char *put_dollars(char *out, int dollars)
{
    if (dollars < 1000)
        return put_number(out, dollars);
    out = put_dollars(out, dollars / 1000);
    *out++ = ',';
    out = put_number(out, dollars / 100 % 10);
    out = put_number(out, dollars / 10 % 10);
    return put_number(out, dollars % 10);
}

static char *put_money(char *out, int cents)
{
    if (cents < 0)
        return put_money(put_text(out, "-"), -cents);
    *out++ = '$';
    out = put_dollars(out, cents / 100);
    *out++ = '.';
    out = put_number(out, cents / 10 % 10);
    return put_number(out, cents % 10);
}

static const char *colour_of(int n)
{
    if (n == 0)
        return "green";
    int odd_is_red = n <= 10 || (n >= 19 && n <= 28);
    return odd_is_red == (n % 2 == 1) ? "red" : "black";
}

static char *put_bet(char *out)
{
    int kind = random_in(1, 6);
    if (kind == 1)
        return put_text(out, "red");
    if (kind == 2)
        return put_text(out, "black");
    if (kind == 3)
        return put_text(out, "odd");
    if (kind == 4)
        return put_text(out, "even");
    return put_number(out, random_in(0, 36));
}

int main(void)
{
    int spins;
    if (scanf("%d", &spins) != 1)
        return 1;

    int balance = 100000000, best_win = 0, wins = 0;
    char best_receipt[96] = "", receipt[96] = "";
    for (int spin = 1; spin <= spins; spin++) {
        char bet[8], number[4];
        put_bet(bet);
        int stake = random_in(1, 400) * 25;
        int ball = random_in(0, 36);
        put_number(number, ball);
        const char *colour = colour_of(ball);
        const char *parity = ball == 0 ? "zero" : ball % 2 == 0 ? "even" : "odd";

        int gain = -stake;
        if (!strcmp(bet, number))
            gain = 35 * stake;
        else if (!strcmp(bet, colour) || !strcmp(bet, parity))
            gain = stake;
        wins += gain > 0;
        balance += gain;
        char *end = put_money(receipt, stake);
        end = put_text(put_text(end, " on "), bet);
        end = put_text(put_text(end, "; "), number);
        end = put_text(put_text(end, ", "), colour);
        end = put_text(put_text(end, ", "), parity);
        end = put_money(put_text(end, ": "), gain);
        put_money(put_text(end, ", leaving "), balance);
        if (gain >= best_win) {
            best_win = gain;
            strcpy(best_receipt, receipt);
        }
        if (spin % 50000 == 0)
            printf("spin %d: %s\n", spin, receipt);
    }
    printf("last: %s\n", receipt);
    printf("%d wins, the best: %s\n", wins, best_receipt);
    return 0;
}
