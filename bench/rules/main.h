/* The flags, for a twin that defines NAMES, `perft` and `playout`, and perhaps PREPARE. */
int main(int argc, char **argv)
{
    enum { PLAYERS = sizeof NAMES / sizeof *NAMES, MAX_DEPTH = 64 };
    const char *seed_text = getenv("MATREL_SEED");
    u64 seed = seed_text ? strtoull(seed_text, NULL, 10) : 1, depth = 0, games = 0;
    bool understood = true;
    for (int i = 1; i < argc; i++) {
        if (i + 1 < argc && !strcmp(argv[i], "--perft"))
            depth = strtoull(argv[++i], NULL, 10);
        else if (i + 1 < argc && !strcmp(argv[i], "--playouts"))
            games = strtoull(argv[++i], NULL, 10);
        else if (i + 1 < argc && !strcmp(argv[i], "--threads"))
            i++;
        else
            understood = false;
    }
    if (!understood || !depth == !games || depth > MAX_DEPTH) {
        fprintf(stderr, "usage: %s --perft N | --playouts N\n", argv[0]);
        return 2;
    }
#ifdef PREPARE
    PREPARE();
#endif

    if (depth) {
        u64 counts[MAX_DEPTH] = {0};
        perft(depth, counts);
        for (unsigned d = 0; d < depth; d++)
            printf("depth %u: %" PRIu64 "\n", d + 1, counts[d]);
        return 0;
    }

    u64 moves = 0, results[PLAYERS + 1] = {0};
    for (u64 k = 0; k < games; k++)
        results[playout(seed + k, &moves)]++;
    printf("games: %" PRIu64 "\nmoves: %" PRIu64 "\n", games, moves);
    for (int p = 0; p < PLAYERS; p++)
        printf("%s wins: %" PRIu64 "\n", NAMES[p], results[p]);
    printf("draws: %" PRIu64 "\n", results[PLAYERS]);
    return 0;
}
