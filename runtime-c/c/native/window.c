/* A board game in a window: opens it, lays it out, and turns its events into wishes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../output.h"
#include "../program.h"
#include "window.h"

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
static const mrt_board *board;
static mrt_scene scene;
static bool is_stale;
static int pointer_x = -1, pointer_y = -1;
/* The size of a square that the player chose with the wheel, if it is larger than the one that fits. */
static int zoomed_size;

static int clamp(int value, int least, int most) { return value < least ? least : value > most ? most : value; }

static int fitting_size(int width, int height)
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

static void lay_out(void)
{
    mrt_sdl.SDL_GetWindowSize(window, &scene.width, &scene.height);
    int width = scene.width - 2 * MRT_WINDOW_MARGIN, height = scene.height - 2 * MRT_WINDOW_MARGIN - MRT_WINDOW_BAR;
    int fitting = fitting_size(width, height), size = zoomed_size > fitting ? zoomed_size : fitting;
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

static mrt_wish press(mrt_button button)
{
    return !scene.is_enabled[button] ? MRT_NO_WISH : button == MRT_UNDO_BUTTON ? MRT_WISH_UNDO : MRT_WISH_REDO;
}

/* Z and Y need no Ctrl, but take one. */
static mrt_wish react_to_key(int32_t key, uint16_t modifiers)
{
    scene.left += SCROLL_STEP * ((key == SDL_KEY_LEFT) - (key == SDL_KEY_RIGHT));
    scene.top += SCROLL_STEP * ((key == SDL_KEY_UP) - (key == SDL_KEY_DOWN));
    is_stale = true;
    if (key == 'y' || key == 'r' || (key == 'z' && modifiers & SDL_SHIFT))
        return press(MRT_REDO_BUTTON);
    if (key == 'z' || key == 'u')
        return press(MRT_UNDO_BUTTON);
    return key == SDL_KEY_ESCAPE ? MRT_WISH_QUIT : MRT_NO_WISH;
}

static bool is_pointed_at(sdl_rect area)
{
    return pointer_x >= area.x && pointer_x < area.x + area.width && pointer_y >= area.y &&
           pointer_y < area.y + area.height;
}

static mrt_wish react_to_mouse(const sdl_event *event)
{
    bool had_pointer = scene.has_pointer;
    mrt_square before = scene.pointed_at;
    pointer_x = event->mouse.x;
    pointer_y = event->mouse.y;
    lay_out();
    bool has_moved = before.row != scene.pointed_at.row || before.column != scene.pointed_at.column;
    is_stale |= had_pointer != scene.has_pointer || (scene.has_pointer && has_moved);
    int pressed = event->type == SDL_EVENT_BUTTON_DOWN ? event->mouse.button : 0;
    if (scene.has_pointer && scene.takes_clicks && (pressed == SDL_LEFT_BUTTON || pressed == SDL_RIGHT_BUTTON))
        return pressed == SDL_LEFT_BUTTON ? MRT_WISH_CLICK : MRT_WISH_RIGHT_CLICK;
    for (mrt_button button = 0; pressed == SDL_LEFT_BUTTON && button < MRT_BUTTONS; button++) {
        if (is_pointed_at(mrt_area_of_button(&scene, button)))
            return press(button);
    }
    return MRT_NO_WISH;
}

static mrt_wish react(const sdl_event *event)
{
    switch (event->type) {
    case SDL_EVENT_QUIT:
        return MRT_WISH_QUIT;
    case SDL_EVENT_KEY_DOWN:
        return react_to_key(event->key.code, event->key.modifiers);
    case SDL_EVENT_MOUSE_MOTION:
    case SDL_EVENT_BUTTON_DOWN:
        return react_to_mouse(event);
    case SDL_EVENT_WHEEL:
        if (event->wheel.y != 0)
            zoom(event->wheel.y > 0);
        lay_out();
        is_stale = true;
        return MRT_NO_WISH;
    case SDL_EVENT_WINDOW:
        if (event->window.change == SDL_WINDOW_LEFT_BY_POINTER)
            pointer_x = pointer_y = -1;
        is_stale = true;
        return MRT_NO_WISH;
    default:
        return MRT_NO_WISH;
    }
}

mrt_scene *mrt_window_scene(void) { return &scene; }

/* The title repeats the status, which is then there to read even without a font. */
void mrt_window_update(void)
{
    const char *slash = strrchr(mrt_the_program.source_name, '/');
    const char *name = slash ? slash + 1 : mrt_the_program.source_name, *dot = strrchr(name, '.');
    char title[2 * MRT_WINDOW_TEXT_BYTES];
    snprintf(title, sizeof title, "%.*s: %s", clamp(dot ? (int)(dot - name) : INT16_MAX, 0, 255), name, scene.status);
    mrt_sdl.SDL_SetWindowTitle(window, title);
    mrt_survey_position(board, scene.state);
    is_stale = true;
}

/* It draws only when no event is waiting. */
mrt_wish mrt_window_wish(bool may_wait)
{
    mrt_wish wish = MRT_NO_WISH;
    for (sdl_event event; wish == MRT_NO_WISH; wish = react(&event)) {
        if (mrt_sdl.SDL_PollEvent(&event))
            continue;
        if (is_stale) {
            lay_out();
            mrt_draw_scene(board, &scene);
            is_stale = false;
        }
        if (!may_wait)
            return MRT_NO_WISH;
        if (!mrt_sdl.SDL_WaitEvent(&event))
            return MRT_WISH_QUIT;
    }
    return wish;
}

void mrt_window_close(void) { mrt_sdl.SDL_Quit(); }

static bool give_up(const char *reason, const char *detail)
{
    char line[MRT_WINDOW_TEXT_BYTES];
    snprintf(line, sizeof line, "%s%s. Playing in text mode.", reason, detail);
    mrt_hint(line);
    return false;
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

static sdl_window *create_window(void)
{
    sdl_rect screen = {0, 0, INT16_MAX, INT16_MAX};
    mrt_sdl.SDL_GetDisplayUsableBounds(0, &screen);
    int frame_width = 2 * MRT_WINDOW_MARGIN, frame_height = frame_width + MRT_WINDOW_BAR;
    int most_across = clamp(screen.width * 9 / 10 - frame_width, SMALLEST_WINDOW, 2 * ROOMY_BOARD);
    int most_down = clamp(screen.height * 9 / 10 - frame_height, SMALLEST_WINDOW, ROOMY_BOARD);
    int size = clamp(fitting_size(most_across, most_down), SMALLEST_SQUARE, ROOMY_SQUARE);
    int width = clamp(board->columns * size, 0, most_across) + frame_width;
    int height = clamp(board->rows * size, 0, most_down) + frame_height;
    return mrt_sdl.SDL_CreateWindow("", SDL_CENTRED, SDL_CENTRED, clamp(width, NARROWEST_AT_START, INT16_MAX),
                                    clamp(height, SMALLEST_WINDOW, INT16_MAX), SDL_RESIZABLE);
}

bool mrt_window_open(const mrt_board *game)
{
    board = game;
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return false;
    const char *missing = mrt_load_sdl();
    if (missing)
        return give_up("The window needs SDL2: install the Debian package ", missing);
    if (!start_video()) {
        mrt_sdl.SDL_Quit();
        return give_up("The display cannot be reached", "");
    }
    window = create_window();
    sdl_renderer *renderer = window ? mrt_sdl.SDL_CreateRenderer(window, -1, 0) : NULL;
    if (!renderer) {
        give_up("No window could be opened: ", mrt_sdl.SDL_GetError());
        mrt_sdl.SDL_Quit();
        return false;
    }
    mrt_sdl.SDL_SetWindowMinimumSize(window, SMALLEST_WINDOW, SMALLEST_WINDOW);
    if (!mrt_prepare_drawing(renderer, board))
        mrt_hint("The window has no font: install the Debian packages libfontconfig1 and fonts-dejavu-core.");
    scene.left = scene.top = MRT_WINDOW_MARGIN;
    return true;
}
