/* The window of a game of clicks. It knows nothing of the rules. */
#ifndef MATREL_WINDOW_H
#define MATREL_WINDOW_H

#include "window_draw.h"

/* False where no window can be opened. */
bool mrt_window_open(const mrt_board *board);
void mrt_window_close(void);

/* Whoever changes its position, its texts or what it allows calls mrt_window_update. */
mrt_scene *mrt_window_scene(void);
void mrt_window_update(void);

/* A click is on the square that the scene has as `pointed_at`. */
typedef enum {
    MRT_NO_WISH,
    MRT_WISH_CLICK,
    MRT_WISH_RIGHT_CLICK,
    MRT_WISH_UNDO,
    MRT_WISH_REDO,
    MRT_WISH_QUIT,
} mrt_wish;

/* Keeps the window up to date until the players want something that the scene allows, or it would have to wait. */
mrt_wish mrt_window_wish(bool may_wait);

#endif
