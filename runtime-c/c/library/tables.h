/* What the compiler tells a library of its game, in a C file that src/library/tables.rs writes. */
#ifndef MATREL_TABLES_H
#define MATREL_TABLES_H

#include "api.h"

/* What a parameter counts over: the board's squares, the ints from `low`, or a list. */
typedef struct {
    /* How far apart the actions of two neighbouring values are. */
    uint32_t stride;
    int64_t low;
    const int64_t *ints;
    const matrel_text *strings;
} mrt_domain;

typedef struct {
    int64_t first_action, action_count;
    const mrt_domain *domains;
    /* FILE:LINE:COLUMN. */
    const char *position;
} mrt_numbered_kind;

typedef enum {
    MRT_NO_BOARD,
    MRT_BOARD_OF_INTS,
    /* The root `planes` gives each content's cells as bits. */
    MRT_FEW_CONTENTS,
    MRT_MANY_CONTENTS,
    /* More than the tables have: those that the set-up leaves on the board without arguments. */
    MRT_CONTENTS_FROM_SET_UP
} mrt_board_kind;

typedef struct {
    matrel_facts facts;
    /* NULL, or why the game has none. */
    const char *why_no_actions, *why_no_observations;
    int64_t action_count;
    const mrt_numbered_kind *kinds;
    mrt_board_kind board;
    const char *board_position;
    int64_t rows, columns, content_count;
    const matrel_text *contents;
} mrt_tables;

extern const mrt_tables mrt_the_tables;

#endif
