/* A board game in a window: opens it, lays it out, and turns its events into clicks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../output.h"
#include "../program.h"
#include "window_draw.h"

enum {
    /* At the start, a square and the board are at most this large. */
    ROOMY_SQUARE = 160,
    ROOMY_BOARD = 640,
    SMALLEST_WINDOW = 240,
    NARROWEST_AT_START = 420,
    SMALLEST_SQUARE = 2,
    LARGEST_ZOOMED_SQUARE = 128,
    SCROLL_STEP = 64,
};

static sdl_window *window;
static mrt_scene scene;
static int pointer_x = -1, pointer_y = -1;
/* The size of a square that the player chose with the wheel, if it is larger than the one that fits. */
static int zoomed_size;
/* The results announced since the last click. */
static char results[MRT_WINDOW_TEXT_BYTES];

static int clamp(int value, int least, int most) { return value < least ? least : value > most ? most : value; }

static int fitting_size(const mrt_board *board, int width, int height)
{
    int across = width / board->columns, down = height / board->rows;
    return clamp(across < down ? across : down, SMALLEST_SQUARE, INT16_MAX);
}

/* Centres a board that fits the room, and keeps a larger one from leaving a gap. */
static int settle(int start, int length, int room)
{
    return length <= room ? MRT_WINDOW_MARGIN + (room - length) / 2
                          : clamp(start, MRT_WINDOW_MARGIN + room - length, MRT_WINDOW_MARGIN);
}

static void lay_out(const mrt_board *board)
{
    mrt_sdl.SDL_GetWindowSize(window, &scene.width, &scene.height);
    int width = scene.width - 2 * MRT_WINDOW_MARGIN, height = scene.height - 2 * MRT_WINDOW_MARGIN - MRT_WINDOW_BAR;
    int fitting = fitting_size(board, width, height), size = zoomed_size > fitting ? zoomed_size : fitting;
    scene.square_size = size;
    scene.left = settle(scene.left, board->columns * size, width);
    scene.top = settle(scene.top, board->rows * size, height);

    int x = pointer_x - scene.left, y = pointer_y - scene.top;
    scene.pointed_at = (mrt_square){y / size, x / size};
    scene.has_pointer = pointer_x >= 0 && pointer_y >= 0 && pointer_y < scene.height - MRT_WINDOW_BAR && x >= 0 &&
                        y >= 0 && x / size < board->columns && y / size < board->rows;
}

/* Keeps the point of the board that is under the pointer where it is. */
static void zoom(bool in)
{
    int before = scene.square_size;
    if (in && before >= LARGEST_ZOOMED_SQUARE)
        return;
    int after = in ? before + before / 4 + 1 : before - before / 5 - 1;
    zoomed_size = after;
    scene.left = pointer_x - (pointer_x - scene.left) * after / before;
    scene.top = pointer_y - (pointer_y - scene.top) * after / before;
}

typedef enum { NOTHING, REDRAW, CLICK, QUIT } reaction;

static reaction react_to_key(int32_t key)
{
    scene.left += SCROLL_STEP * ((key == SDL_KEY_LEFT) - (key == SDL_KEY_RIGHT));
    scene.top += SCROLL_STEP * ((key == SDL_KEY_UP) - (key == SDL_KEY_DOWN));
    return key == SDL_KEY_ESCAPE ? QUIT : REDRAW;
}

static reaction react_to_mouse(const mrt_board *board, const sdl_event *event)
{
    bool had_pointer = scene.has_pointer;
    mrt_square before = scene.pointed_at;
    pointer_x = event->mouse.x;
    pointer_y = event->mouse.y;
    lay_out(board);
    if (event->type == SDL_EVENT_BUTTON_DOWN && event->mouse.button == SDL_LEFT_BUTTON && scene.has_pointer)
        return CLICK;
    bool has_moved = before.row != scene.pointed_at.row || before.column != scene.pointed_at.column;
    return had_pointer != scene.has_pointer || (scene.has_pointer && has_moved) ? REDRAW : NOTHING;
}

static reaction react(const mrt_board *board, const sdl_event *event)
{
    switch (event->type) {
    case SDL_EVENT_QUIT:
        return QUIT;
    case SDL_EVENT_KEY_DOWN:
        return react_to_key(event->key.code);
    case SDL_EVENT_MOUSE_MOTION:
    case SDL_EVENT_BUTTON_DOWN:
        return react_to_mouse(board, event);
    case SDL_EVENT_WHEEL:
        if (event->wheel.y != 0)
            zoom(event->wheel.y > 0);
        lay_out(board);
        return REDRAW;
    case SDL_EVENT_WINDOW:
        if (event->window.change == SDL_WINDOW_LEFT_BY_POINTER)
            pointer_x = pointer_y = -1;
        return REDRAW;
    default:
        return NOTHING;
    }
}

static void append(char *text, const char *added)
{
    size_t used = strlen(text);
    if (used + strlen(added) < MRT_WINDOW_TEXT_BYTES)
        strcpy(text + used, added);
}

/* The title repeats the status, which is then there to read even without a font. */
static void set_status(const mrt_board *board)
{
    strcpy(scene.status, results);
    if (board->player != 0) {
        append(scene.status, *results ? "  ·  " : "");
        mrt_append_string(scene.status, board->players[board->player]);
        append(scene.status, " to move");
    } else if (!*results) {
        append(scene.status, "game over");
    }
    const char *slash = strrchr(mrt_the_program.source_name, '/');
    const char *name = slash ? slash + 1 : mrt_the_program.source_name, *dot = strrchr(name, '.');
    char title[2 * MRT_WINDOW_TEXT_BYTES];
    snprintf(title, sizeof title, "%.*s: %s", clamp(dot ? (int)(dot - name) : INT16_MAX, 0, 255), name, scene.status);
    mrt_sdl.SDL_SetWindowTitle(window, title);
}

/* Shows the position until a click on the board, or until the window is closed. It sleeps between events, and draws
   only when none is waiting. */
static reaction show(const mrt_board *board)
{
    set_status(board);
    mrt_survey_position(board);
    for (bool is_stale = true;;) {
        sdl_event event;
        if (!mrt_sdl.SDL_PollEvent(&event)) {
            if (is_stale) {
                lay_out(board);
                mrt_draw_scene(board, &scene);
                is_stale = false;
            }
            if (!mrt_sdl.SDL_WaitEvent(&event))
                return QUIT;
        }
        reaction outcome = react(board, &event);
        if (outcome == QUIT || (outcome == CLICK && board->player != 0))
            return outcome;
        is_stale |= outcome == REDRAW;
    }
}

static bool wait_for_click(const mrt_board *board, mrt_square *clicked)
{
    if (show(board) == QUIT) {
        mrt_sdl.SDL_Quit();
        mrt_exit(0);
    }
    *clicked = scene.pointed_at;
    *results = '\0';
    return true;
}

static void display(mrt_word text)
{
    *scene.message = '\0';
    mrt_append_string(scene.message, text);
}

static void announce(mrt_word result)
{
    append(results, *results ? "  ·  " : "");
    mrt_append_string(results, result);
}

static void show_until_closed(const mrt_board *board)
{
    show(board);
    mrt_sdl.SDL_Quit();
}

static const mrt_board_view *give_up(const char *reason, const char *detail)
{
    char line[MRT_WINDOW_TEXT_BYTES];
    snprintf(line, sizeof line, "%s%s. Playing in text mode.", reason, detail);
    mrt_hint(line);
    return NULL;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* With no display, SDL falls back on a driver whose windows nobody can see. */
static bool start_video(void)
{
    static const char *const hints[][2] = {{"SDL_NO_SIGNAL_HANDLERS", "1"},
                                           {"SDL_VIDEO_ALLOW_SCREENSAVER", "1"},
                                           {"SDL_MOUSE_FOCUS_CLICKTHROUGH", "1"},
                                           {"SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0"},
                                           {"SDL_RENDER_SCALE_QUALITY", "linear"}};
    for (size_t i = 0; i < sizeof hints / sizeof *hints; i++)
        mrt_sdl.SDL_SetHint(hints[i][0], hints[i][1]);
    if (mrt_sdl.SDL_Init(SDL_VIDEO) != 0)
        return false;
    const char *driver = mrt_sdl.SDL_GetCurrentVideoDriver();
    return strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0;
}

static sdl_window *create_window(const mrt_board *board)
{
    sdl_rect screen = {0, 0, INT16_MAX, INT16_MAX};
    mrt_sdl.SDL_GetDisplayUsableBounds(0, &screen);
    int frame_width = 2 * MRT_WINDOW_MARGIN, frame_height = frame_width + MRT_WINDOW_BAR;
    int most_across = clamp(screen.width * 9 / 10 - frame_width, SMALLEST_WINDOW, 2 * ROOMY_BOARD);
    int most_down = clamp(screen.height * 9 / 10 - frame_height, SMALLEST_WINDOW, ROOMY_BOARD);
    int size = clamp(fitting_size(board, most_across, most_down), SMALLEST_SQUARE, ROOMY_SQUARE);
    int width = clamp(board->columns * size, 0, most_across) + frame_width;
    int height = clamp(board->rows * size, 0, most_down) + frame_height;
    return mrt_sdl.SDL_CreateWindow("", SDL_CENTRED, SDL_CENTRED, clamp(width, NARROWEST_AT_START, INT16_MAX),
                                    clamp(height, SMALLEST_WINDOW, INT16_MAX), SDL_RESIZABLE);
}

const mrt_board_view *mrt_open_window_view(const mrt_board *board)
{
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return NULL;
    const char *missing = mrt_load_sdl();
    if (missing)
        return give_up("The window needs SDL2: install the Debian package ", missing);
    if (!start_video()) {
        mrt_sdl.SDL_Quit();
        return give_up("The display cannot be reached", "");
    }
    window = create_window(board);
    sdl_renderer *renderer = window ? mrt_sdl.SDL_CreateRenderer(window, -1, 0) : NULL;
    if (!renderer) {
        give_up("No window could be opened: ", mrt_sdl.SDL_GetError());
        mrt_sdl.SDL_Quit();
        return NULL;
    }
    mrt_sdl.SDL_SetWindowMinimumSize(window, SMALLEST_WINDOW, SMALLEST_WINDOW);
    if (!mrt_prepare_drawing(renderer, board))
        mrt_hint("The window has no font: install the Debian packages libfontconfig1 and fonts-dejavu-core.");
    scene.left = scene.top = MRT_WINDOW_MARGIN;
    static const mrt_board_view view = {wait_for_click, display, announce, show_until_closed};
    return &view;
}
