/* Paints a board game's window. */
#ifndef MATREL_WINDOW_DRAW_H
#define MATREL_WINDOW_DRAW_H

#include "../game/clicks.h"
#include "sdl.h"

/* The board lies inside the margin, above the bar that holds the status and the game's message. */
enum { MRT_WINDOW_MARGIN = 16, MRT_WINDOW_BAR = 88, MRT_WINDOW_TEXT_BYTES = 1024 };

typedef enum { MRT_UNDO_BUTTON, MRT_REDO_BUTTON, MRT_BUTTONS } mrt_button;

typedef struct {
    mrt_state *state;
    bool is_over, takes_clicks, is_enabled[MRT_BUTTONS];
    int width, height;
    /* The board's top left corner, which is outside the window when the board is scrolled. */
    int left, top;
    int square_size;
    bool has_pointer;
    mrt_square pointed_at;
    char status[MRT_WINDOW_TEXT_BYTES];
    char message[MRT_WINDOW_TEXT_BYTES];
} mrt_scene;

/* Loads the images and fonts. Returns whether there is a font. */
bool mrt_prepare_drawing(sdl_renderer *renderer, const mrt_board *board);

/* To be called when the position has changed, before it is drawn. */
void mrt_survey_position(const mrt_board *board, mrt_state *state);

sdl_rect mrt_area_of_button(const mrt_scene *scene, mrt_button button);

void mrt_draw_scene(const mrt_board *board, const mrt_scene *scene);

/* Adds as much of a string as fits, in whole characters, to a terminated text of MRT_WINDOW_TEXT_BYTES. */
void mrt_append_string(char *text, mrt_word string);

#endif
