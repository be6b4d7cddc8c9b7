/* The part of SDL2, SDL2_image and SDL2_ttf that the window uses, loaded when a window is opened.

   Linking them instead would make every game need SDL to build and to start, and load its fifty libraries even for text
   mode. SDL2's binary interface is frozen, so these declarations need none of its headers. */
#ifndef MATREL_SDL_H
#define MATREL_SDL_H

#include <stdbool.h>
#include <stdint.h>

typedef struct sdl_window sdl_window;
typedef struct sdl_renderer sdl_renderer;
typedef struct sdl_texture sdl_texture;
typedef struct sdl_surface sdl_surface;
typedef struct sdl_stream sdl_stream;
typedef struct sdl_font sdl_font;

typedef struct {
    int x, y, width, height;
} sdl_rect;

typedef struct {
    uint8_t red, green, blue, alpha;
} sdl_colour;

typedef union {
    uint32_t type;
    struct {
        uint32_t header[3];
        uint8_t change;
    } window;
    struct {
        uint32_t header[5];
        int32_t code;
        uint16_t modifiers;
    } key;
    /* Of a motion too, apart from the button. */
    struct {
        uint32_t header[4];
        uint8_t button;
        int32_t x, y;
    } mouse;
    struct {
        uint32_t header[4];
        int32_t x, y;
    } wheel;
    uint64_t whole[7];
} sdl_event;

enum {
    SDL_VIDEO = 0x20,
    SDL_CENTRED = 0x2fff0000,
    SDL_RESIZABLE = 0x20,
    SDL_BLEND = 1,

    SDL_EVENT_QUIT = 0x100,
    SDL_EVENT_WINDOW = 0x200,
    SDL_EVENT_KEY_DOWN = 0x300,
    SDL_EVENT_MOUSE_MOTION = 0x400,
    SDL_EVENT_BUTTON_DOWN = 0x401,
    SDL_EVENT_WHEEL = 0x403,
    SDL_WINDOW_LEFT_BY_POINTER = 11,
    SDL_LEFT_BUTTON = 1,
    SDL_RIGHT_BUTTON = 3,

    SDL_SHIFT = 0x3,
    SDL_KEY_ESCAPE = 27,
    SDL_KEY_RIGHT = 0x4000004f,
    SDL_KEY_LEFT,
    SDL_KEY_DOWN,
    SDL_KEY_UP,
};

#define SDL_CORE_FUNCTIONS(F)                                                                                          \
    F(int, SDL_Init, uint32_t)                                                                                         \
    F(void, SDL_Quit, void)                                                                                            \
    F(const char *, SDL_GetError, void)                                                                                \
    F(int, SDL_SetHint, const char *, const char *)                                                                    \
    F(const char *, SDL_GetCurrentVideoDriver, void)                                                                   \
    F(int, SDL_GetDisplayUsableBounds, int, sdl_rect *)                                                                \
    F(sdl_window *, SDL_CreateWindow, const char *, int, int, int, int, uint32_t)                                      \
    F(void, SDL_SetWindowTitle, sdl_window *, const char *)                                                            \
    F(void, SDL_SetWindowMinimumSize, sdl_window *, int, int)                                                          \
    F(void, SDL_GetWindowSize, sdl_window *, int *, int *)                                                             \
    F(sdl_renderer *, SDL_CreateRenderer, sdl_window *, int, uint32_t)                                                 \
    F(int, SDL_SetRenderDrawBlendMode, sdl_renderer *, int)                                                            \
    F(int, SDL_SetRenderDrawColor, sdl_renderer *, uint8_t, uint8_t, uint8_t, uint8_t)                                 \
    F(int, SDL_RenderFillRect, sdl_renderer *, const sdl_rect *)                                                       \
    F(int, SDL_RenderCopy, sdl_renderer *, sdl_texture *, const sdl_rect *, const sdl_rect *)                          \
    F(void, SDL_RenderPresent, sdl_renderer *)                                                                         \
    F(sdl_texture *, SDL_CreateTextureFromSurface, sdl_renderer *, sdl_surface *)                                      \
    F(int, SDL_QueryTexture, sdl_texture *, uint32_t *, int *, int *, int *)                                           \
    F(void, SDL_DestroyTexture, sdl_texture *)                                                                         \
    F(void, SDL_FreeSurface, sdl_surface *)                                                                            \
    F(sdl_stream *, SDL_RWFromConstMem, const void *, int)                                                             \
    F(int, SDL_WaitEvent, sdl_event *)                                                                                 \
    F(int, SDL_PollEvent, sdl_event *)

#define SDL_IMAGE_FUNCTIONS(F) F(sdl_texture *, IMG_LoadTexture_RW, sdl_renderer *, sdl_stream *, int)

#define SDL_TTF_FUNCTIONS(F)                                                                                           \
    F(int, TTF_Init, void)                                                                                             \
    F(sdl_font *, TTF_OpenFont, const char *, int)                                                                     \
    F(void, TTF_CloseFont, sdl_font *)                                                                                 \
    F(sdl_surface *, TTF_RenderUTF8_Blended, sdl_font *, const char *, sdl_colour)                                     \
    F(sdl_surface *, TTF_RenderUTF8_Blended_Wrapped, sdl_font *, const char *, sdl_colour, uint32_t)

#define SDL_POINTER(result, name, ...) result (*name)(__VA_ARGS__);

extern struct sdl_functions {
    SDL_CORE_FUNCTIONS(SDL_POINTER)
    SDL_IMAGE_FUNCTIONS(SDL_POINTER)
    SDL_TTF_FUNCTIONS(SDL_POINTER)
} mrt_sdl;

/* Fills mrt_sdl. Returns NULL, or the Debian package of the first library that is missing. */
const char *mrt_load_sdl(void);

/* The file of the system's font for a fontconfig pattern such as "sans-serif:bold", or NULL. */
const char *mrt_find_font(const char *pattern);

#endif
