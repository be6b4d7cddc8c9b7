/* Tetris in a well 12 wide and 12 deep: tries twenty random drops of each piece, keeps the one that lies
   lowest, and clears full lines. A full well is emptied. Input: the number of pieces. */
#include "../twin.h"

enum { N = 12 };

typedef struct { char at[4][4]; } Piece;

static char well[N][N];

static void draw(Piece *p, char colour, int r1, int c1, int r2, int c2, int r3, int c3, int r4, int c4)
{
    p->at[r1][c1] = p->at[r2][c2] = p->at[r3][c3] = p->at[r4][c4] = colour;
}

static Piece new_piece(int kind)
{
    Piece p = {0};
    switch (kind) {
    case 1: memset(p.at[1], 'I', 4); break;
    case 2: draw(&p, 'O', 1, 1, 1, 2, 2, 1, 2, 2); break;
    case 3: draw(&p, 'T', 1, 0, 1, 1, 1, 2, 2, 1); break;
    case 4: draw(&p, 'S', 1, 1, 1, 2, 2, 0, 2, 1); break;
    case 5: draw(&p, 'Z', 1, 0, 1, 1, 2, 1, 2, 2); break;
    case 6: draw(&p, 'J', 1, 0, 1, 1, 1, 2, 2, 2); break;
    default: draw(&p, 'L', 1, 0, 1, 1, 1, 2, 2, 0); break;
    }
    return p;
}

static Piece turned(const Piece *p)
{
    Piece q;
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            q.at[c][3 - r] = p->at[r][c];
    return q;
}

static bool fits(const Piece *p, int down, int across)
{
    for (int r = 0; r < 4; r++) {
        for (int c = 0; c < 4; c++) {
            if (!p->at[r][c])
                continue;
            if (r + down >= N || c + across < 0 || c + across >= N)
                return false;
            if (well[r + down][c + across])
                return false;
        }
    }
    return true;
}

static bool has_gap(int r)
{
    for (int c = 0; c < N; c++)
        if (!well[r][c])
            return true;
    return false;
}

static int clear_lines(void)
{
    int cleared = 0;
    for (int r = 0; r < N; r++) {
        if (has_gap(r))
            continue;
        for (int above = r - 1; above >= 0; above--)
            for (int c = 0; c < N; c++)
                well[above + 1][c] = well[above][c];
        memset(well[0], 0, N);
        cleared++;
    }
    return cleared;
}

static int blocks_in_row(const Piece *p, int r)
{
    int blocks = 0;
    for (int c = 0; c < 4; c++)
        blocks += p->at[r][c] != 0;
    return blocks;
}

int main(void)
{
    int pieces;
    if (scanf("%d", &pieces) != 1)
        return 1;

    int lines = 0, lost = 0;
    for (int n = 0; n < pieces; n++) {
        Piece piece = new_piece(random_in(1, 7));
        Piece best = piece;
        int best_depth = -1, best_down = 0, best_across = 0;
        for (int attempt = 0; attempt < 20; attempt++) {
            piece = turned(&piece);
            int across = random_in(-2, 10);
            if (!fits(&piece, 0, across))
                continue;
            int down = 0;
            while (fits(&piece, down + 1, across))
                down++;
            int depth = 0;
            for (int r = 0; r < 4; r++)
                depth += (down + r) * blocks_in_row(&piece, r);
            if (depth > best_depth) {
                best_depth = depth;
                best = piece;
                best_down = down;
                best_across = across;
            }
        }
        if (best_depth < 0) {
            lost++;
            memset(well, 0, sizeof well);
            continue;
        }
        for (int r = 0; r < 4; r++)
            for (int c = 0; c < 4; c++)
                if (best.at[r][c])
                    well[best_down + r][best_across + c] = best.at[r][c];
        lines += clear_lines();
    }
    printf("%d pieces, %d lines, %d games lost\n", pieces, lines, lost);
    return 0;
}
