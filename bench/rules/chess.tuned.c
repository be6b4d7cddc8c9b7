/* chess.matrel on bitboards, a8 first. Masks of checks and pins give only legal moves; sliders use pext tables. */
#include "twin.h"

static const char *const NAMES[] = {"White", "Black"};
static const char START[] = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq -";
enum { DRAW = 2, MAX_MOVES = 10000 };
enum Kind { QUEEN, ROOK, BISHOP, KNIGHT, PAWN, KING };
#define FILE_A UINT64_C(0x0101010101010101)
#define FILE_H (FILE_A << 7)
#define ROW(n) ((u64)0xff << 8 * (n))
#define BIT(at) ((u64)1 << (at))
#define EACH(at, set) for (u64 at##s = (set), at; at##s && (at = lowest(at##s), true); at##s &= at##s - 1)

/* A queen is in both `bishops` and `rooks`. */
typedef struct {
    u64 mine, theirs, pawns, knights, bishops, rooks, castlers, skipped;
    unsigned king, their_king;
} Position;

static Position start;
static bool white_starts;

static u64 knight_moves[64], king_moves[64], bishop_rays[64], rook_rays[64], between[64][64];
static u64 lines[64][4]; /* The row, the column and the two diagonals, without the square itself */

/* The subtraction borrows from the nearest blocker above down to the nearest one below. */
INLINE u64 line_attacks(unsigned at, u64 line, u64 filled)
{
    u64 lower = line & filled & (BIT(at) - 1), upper = (line & filled) ^ lower;
    return line & (upper ^ (upper - BIT(63 - __builtin_clzll(lower | 1))));
}

INLINE u64 computed_attacks(unsigned at, u64 filled, bool diagonal)
{
    return line_attacks(at, lines[at][2 * diagonal], filled) | line_attacks(at, lines[at][2 * diagonal + 1], filled);
}

#ifdef __BMI2__
static struct {
    u64 blockers, *attacks;
} sliders[2][64];

INLINE u64 slider_attacks(unsigned at, u64 filled, bool diagonal)
{
    return sliders[diagonal][at].attacks[_pext_u64(filled, sliders[diagonal][at].blockers)];
}
#else
#define slider_attacks computed_attacks
#endif
#define bishop_attacks(at, filled) slider_attacks(at, filled, true)
#define rook_attacks(at, filled) slider_attacks(at, filled, false)

static void prepare(void)
{
    for (int a = 0; a < 64; a++) {
        for (int b = 0; b < 64; b++) {
            int down = b / 8 - a / 8, right = b % 8 - a % 8, distance = down * down + right * right;
            int line = !down ? 0 : !right ? 1 : down == right ? 2 : down == -right ? 3 : -1;
            knight_moves[a] |= distance == 5 ? BIT(b) : 0;
            king_moves[a] |= distance == 1 || distance == 2 ? BIT(b) : 0;
            if (a == b || line < 0)
                continue;
            lines[a][line] |= BIT(b);
            int step = (b - a) / abs(down ? down : right);
            for (int at = a + step; at != b; at += step)
                between[a][b] |= BIT(at);
        }
        rook_rays[a] = lines[a][0] | lines[a][1];
        bishop_rays[a] = lines[a][2] | lines[a][3];
    }
#ifdef __BMI2__
    static u64 table[102400 + 5248];
    u64 *next = table;
    for (int diagonal = 0; diagonal < 2; diagonal++)
        for (int at = 0; at < 64; at++) {
            u64 rim = ((ROW(0) | ROW(7)) & ~ROW(at / 8)) | ((FILE_A | FILE_H) & ~(FILE_A << at % 8));
            u64 blockers = (diagonal ? bishop_rays : rook_rays)[at] & ~rim;
            sliders[diagonal][at].blockers = blockers;
            sliders[diagonal][at].attacks = next;
            for (u64 i = 0; i < BIT(popcount(blockers)); i++)
                *next++ = computed_attacks(at, _pdep_u64(i, blockers), diagonal);
        }
#endif
}

static bool set_up(const char *fen)
{
    char squares[72], side, rights[5], target[3];
    if (sscanf(fen, "%71s %c %4s %2s", squares, &side, rights, target) != 4)
        return false;
    white_starts = side != 'b';
    unsigned at = 0, kings[2] = {0, 0};
    for (const char *c = squares; *c; c++) {
        if (*c >= '1' && *c <= '8') {
            at += *c - '0';
        } else if (*c != '/') {
            if (at >= 64)
                return false;
            char kind = *c | ' ';
            bool mine = (kind != *c) == white_starts;
            *(mine ? &start.mine : &start.theirs) |= BIT(at);
            start.pawns |= kind == 'p' ? BIT(at) : 0;
            start.knights |= kind == 'n' ? BIT(at) : 0;
            start.bishops |= kind == 'b' || kind == 'q' ? BIT(at) : 0;
            start.rooks |= kind == 'r' || kind == 'q' ? BIT(at) : 0;
            if (kind == 'k') {
                *(mine ? &start.king : &start.their_king) = at;
                kings[mine]++;
            }
            at++;
        }
    }
    for (const char *c = rights; *c; c++)
        start.castlers |= *c == 'q' ? BIT(0) : *c == 'k' ? BIT(7) : *c == 'Q' ? BIT(56) : *c == 'K' ? BIT(63) : 0;
    if (target[0] >= 'a' && target[0] <= 'h' && (target[1] == '3' || target[1] == '6'))
        start.skipped = BIT(8 * ('8' - target[1]) + target[0] - 'a');
    return at == 64 && kings[0] == 1 && kings[1] == 1;
}

INLINE u64 ahead(u64 set, bool white)
{
    return white ? set >> 8 : set << 8;
}

INLINE u64 ahead_left(u64 set, bool white)
{
    return white ? (set & ~FILE_A) >> 9 : (set & ~FILE_A) << 7;
}

INLINE u64 ahead_right(u64 set, bool white)
{
    return white ? (set & ~FILE_H) >> 7 : (set & ~FILE_H) << 9;
}

INLINE u64 pawn_attacks(u64 set, bool white)
{
    return ahead_left(set, white) | ahead_right(set, white);
}

/* What the king's safety allows. */
typedef struct {
    u64 allowed;                     /* Where the other pieces may land: in check, only where they end it */
    u64 straight_pins, slanted_pins; /* From the king to each pinning piece, that piece included */
    u64 king_targets, castlers;
    bool check;
} Limits;

INLINE Limits limits(const Position *p, bool white)
{
    u64 filled = p->mine | p->theirs, bishops = p->bishops & p->theirs, rooks = p->rooks & p->theirs;
    u64 pawns = p->pawns & p->theirs, knights = p->knights & p->theirs;
    u64 checkers = (knight_moves[p->king] & knights) | (pawn_attacks(BIT(p->king), white) & pawns);
    Limits l = {.allowed = checkers ? checkers : ~p->mine, .check = checkers};
#pragma GCC unroll 2
    for (int diagonal = 0; diagonal < 2; diagonal++)
        EACH (at, diagonal ? bishop_rays[p->king] & bishops : rook_rays[p->king] & rooks) {
            u64 ray = between[p->king][at], blockers = ray & filled;
            if (!blockers) {
                l.allowed &= ray | BIT(at);
                l.check = true;
            } else if (!(blockers & (blockers - 1)) && blockers & p->mine) {
                *(diagonal ? &l.slanted_pins : &l.straight_pins) |= ray | BIT(at);
            }
        }

    /* A king that has no square to step to cannot castle either. */
    l.king_targets = king_moves[p->king] & ~p->mine;
    if (l.king_targets) {
        u64 others = filled ^ BIT(p->king), danger = pawn_attacks(pawns, !white) | king_moves[p->their_king];
        EACH (at, knights)
            danger |= knight_moves[at];
        EACH (at, bishops)
            danger |= bishop_attacks(at, others);
        EACH (at, rooks)
            danger |= rook_attacks(at, others);
        l.king_targets &= ~danger;
        int home = white ? 56 : 0;
        u64 queen_side = !((filled >> home & 0x0e) | (danger >> home & 0x1c));
        u64 king_side = !((filled >> home & 0x60) | (danger >> home & 0x70));
        l.castlers = p->castlers & (queen_side | king_side << 7) << home;
    }
    return l;
}

/* The targets of the pawns' moves, and the pawns that can take en passant. */
typedef struct {
    u64 once, twice, left, right, passing;
} PawnMoves;

INLINE PawnMoves pawn_moves(const Position *p, const Limits *l, bool white)
{
    u64 filled = p->mine | p->theirs, pawns = p->pawns & p->mine, prey = p->theirs & l->allowed;
    u64 unpinned = pawns & ~(l->straight_pins | l->slanted_pins), slanted = pawns & l->slanted_pins;
    u64 once = (ahead(unpinned, white) | (ahead(pawns & l->straight_pins, white) & l->straight_pins)) & ~filled;
    PawnMoves m = {
        .once = once & l->allowed,
        .twice = ahead(once & ROW(white ? 5 : 2), white) & ~filled & l->allowed,
        .left = (ahead_left(unpinned, white) | (ahead_left(slanted, white) & l->slanted_pins)) & prey,
        .right = (ahead_right(unpinned, white) | (ahead_right(slanted, white) & l->slanted_pins)) & prey,
    };
    EACH (from, pawn_attacks(p->skipped, !white) & pawns) {
        u64 taken = ahead(p->skipped, !white), then = filled ^ BIT(from) ^ taken ^ p->skipped;
        u64 attackers = (bishop_attacks(p->king, then) & p->bishops) | (rook_attacks(p->king, then) & p->rooks)
                      | (knight_moves[p->king] & p->knights) | (pawn_attacks(BIT(p->king), white) & p->pawns);
        if (!(attackers & p->theirs & ~taken))
            m.passing |= BIT(from);
    }
    return m;
}

INLINE unsigned count_moves(const Position *p, bool white)
{
    Limits l = limits(p, white);
    PawnMoves m = pawn_moves(p, &l, white);
    u64 filled = p->mine | p->theirs, unpinned = p->mine & ~(l.straight_pins | l.slanted_pins);
    u64 last = ROW(white ? 0 : 7);
    unsigned total = popcount(l.king_targets | l.castlers) + popcount(m.once | m.twice) + popcount(m.left)
                   + popcount(m.right | m.passing);
    if ((m.once | m.left | m.right) & last)
        total += 3 * (popcount(m.once & last) + popcount(m.left & last) + popcount(m.right & last));
    EACH (from, p->knights & unpinned)
        total += popcount(knight_moves[from] & l.allowed);
    EACH (from, p->bishops & unpinned)
        total += popcount(bishop_attacks(from, filled) & l.allowed);
    EACH (from, p->rooks & unpinned)
        total += popcount(rook_attacks(from, filled) & l.allowed);
    EACH (from, p->bishops & p->mine & l.slanted_pins)
        total += popcount(bishop_attacks(from, filled) & l.allowed & l.slanted_pins);
    EACH (from, p->rooks & p->mine & l.straight_pins)
        total += popcount(rook_attacks(from, filled) & l.allowed & l.straight_pins);
    return total;
}

/* The position, from the other side, once the piece on `from` stands on `to` as a `kind`. */
INLINE Position after(const Position *p, enum Kind kind, unsigned from, unsigned to, bool white)
{
    u64 target = BIT(to), kept = ~(BIT(from) | target);
    return (Position){
        .mine = p->theirs & kept,
        .theirs = p->mine ^ ~kept,
        .pawns = (p->pawns & kept) | (kind == PAWN ? target : 0),
        .knights = (p->knights & kept) | (kind == KNIGHT ? target : 0),
        .bishops = (p->bishops & kept) | (kind == BISHOP || kind == QUEEN ? target : 0),
        .rooks = (p->rooks & kept) | (kind == ROOK || kind == QUEEN ? target : 0),
        .castlers = p->castlers & kept & ~(kind == KING ? ROW(white ? 7 : 0) : 0),
        .king = p->their_king,
        .their_king = kind == KING ? to : p->king,
    };
}

/* What `expand` does with each position that it reaches: counts its moves, searches on from it, or lists it. */
enum Mode { COUNT, SEARCH, LIST };

typedef struct {
    unsigned order;
    Position position;
} Child;

typedef struct {
    u64 moves, replies;
    int left;
    u64 *counts;
    Child *children;
} Visit;

static void search_white(const Position *p, int left, u64 *counts);
static void search_black(const Position *p, int left, u64 *counts);

/* Orders moves as chess.matrel does: steps, promotions and castlings, each by their arguments. */
#define ORDER(group, from, to, kind) ((group) << 14 | (from) << 8 | (to) << 2 | (kind))

INLINE void visit(Visit *v, Position next, unsigned order, enum Mode mode, bool white)
{
    if (mode == COUNT)
        v->replies += count_moves(&next, !white);
    else if (mode == SEARCH)
        (white ? search_black : search_white)(&next, v->left - 1, v->counts + 1);
    else
        v->children[v->moves] = (Child){order, next};
    v->moves++;
}

INLINE void visit_all(Visit *v, const Position *p, enum Kind kind, int from, u64 targets, enum Mode mode, bool white)
{
    EACH (to, targets)
        visit(v, after(p, kind, from, to, white), ORDER(0, from, to, 0), mode, white);
}

INLINE void expand(Visit *v, const Position *p, enum Mode mode, bool white)
{
    Limits l = limits(p, white);
    PawnMoves m = pawn_moves(p, &l, white);
    u64 filled = p->mine | p->theirs, pins = l.straight_pins | l.slanted_pins, last = ROW(white ? 0 : 7);
    int back = white ? 8 : -8;

    for (int way = -1; way <= 1; way++) {
        u64 targets = way < 0 ? m.left : way > 0 ? m.right : m.once;
        EACH (to, targets & ~last)
            visit(v, after(p, PAWN, to + back - way, to, white), ORDER(0, to + back - way, to, 0), mode, white);
        EACH (to, targets & last)
            for (enum Kind kind = QUEEN; kind <= KNIGHT; kind++)
                visit(v, after(p, kind, to + back - way, to, white), ORDER(1, to + back - way, to, kind), mode, white);
    }
    EACH (to, m.twice) {
        Position next = after(p, PAWN, to + 2 * back, to, white);
        next.skipped = BIT(to + back);
        visit(v, next, ORDER(0, to + 2 * back, to, 0), mode, white);
    }
    EACH (from, m.passing) {
        unsigned to = lowest(p->skipped);
        Position next = after(p, PAWN, from, to, white);
        next.mine ^= BIT(to + back);
        next.pawns ^= BIT(to + back);
        visit(v, next, ORDER(0, from, to, 0), mode, white);
    }
    EACH (from, p->knights & p->mine & ~pins)
        visit_all(v, p, KNIGHT, from, knight_moves[from] & l.allowed, mode, white);
    EACH (from, (p->bishops | p->rooks) & p->mine) {
        u64 bit = BIT(from), targets = 0;
        if (bit & p->bishops & ~l.straight_pins)
            targets |= bishop_attacks(from, filled) & (bit & pins ? l.slanted_pins : ~(u64)0);
        if (bit & p->rooks & ~l.slanted_pins)
            targets |= rook_attacks(from, filled) & (bit & pins ? l.straight_pins : ~(u64)0);
        enum Kind kind = !(bit & p->rooks) ? BISHOP : bit & p->bishops ? QUEEN : ROOK;
        visit_all(v, p, kind, from, targets & l.allowed, mode, white);
    }
    visit_all(v, p, KING, p->king, l.king_targets, mode, white);
    EACH (rook, l.castlers) {
        int wing = rook < p->king ? -1 : 1;
        Position next = after(p, KING, p->king, p->king + 2 * wing, white);
        next.theirs ^= BIT(rook) | BIT(p->king + wing);
        next.rooks ^= BIT(rook) | BIT(p->king + wing);
        visit(v, next, ORDER(2, rook, 0, 0), mode, white);
    }
}

INLINE void search(const Position *p, int left, u64 *counts, bool white)
{
    Visit v = {.left = left, .counts = counts};
    if (left == 2)
        expand(&v, p, COUNT, white);
    else
        expand(&v, p, SEARCH, white);
    counts[0] += v.moves;
    counts[1] += v.replies;
}

static void search_white(const Position *p, int left, u64 *counts)
{
    search(p, left, counts, true);
}

static void search_black(const Position *p, int left, u64 *counts)
{
    search(p, left, counts, false);
}

static void perft(int depth, u64 *counts)
{
    if (depth == 1)
        counts[0] = count_moves(&start, white_starts);
    else
        (white_starts ? search_white : search_black)(&start, depth, counts);
}

/* Not tuned, as it is not timed: it is here to check the rules deep into a game. */
static int playout(u64 random, u64 *moves)
{
    Position p = start;
    bool white = white_starts;
    for (int ply = 0; ply < MAX_MOVES; ply++, ++*moves, white = !white) {
        Child children[256];
        Visit v = {.children = children};
        expand(&v, &p, LIST, white);
        if (!v.moves)
            return limits(&p, white).check ? white : DRAW;
        unsigned n = below(&random, v.moves);
        for (unsigned i = 0; i < v.moves; i++) {
            unsigned earlier = 0;
            for (unsigned j = 0; j < v.moves; j++)
                earlier += children[j].order < children[i].order;
            if (earlier == n)
                p = children[i].position;
        }
    }
    return DRAW;
}

int main(int argc, char **argv)
{
    enum { PLAYERS = sizeof NAMES / sizeof *NAMES, MAX_DEPTH = 64 };
    const char *seed_text = getenv("MATREL_SEED");
    u64 seed = seed_text ? strtoull(seed_text, NULL, 10) : 1, depth = 0, games = 0;
    const char *fen = START;
    bool understood = true;
    for (int i = 1; i < argc; i++) {
        if (i + 1 < argc && !strcmp(argv[i], "--perft"))
            depth = strtoull(argv[++i], NULL, 10);
        else if (i + 1 < argc && !strcmp(argv[i], "--playouts"))
            games = strtoull(argv[++i], NULL, 10);
        else if (i + 1 < argc && !strcmp(argv[i], "--threads"))
            i++;
        else if (argv[i][0] != '-')
            fen = argv[i];
        else
            understood = false;
    }
    if (!understood || !depth == !games || depth > MAX_DEPTH || !set_up(fen)) {
        fprintf(stderr, "usage: %s [FEN] --perft N | --playouts N\n", argv[0]);
        return 2;
    }
    prepare();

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
