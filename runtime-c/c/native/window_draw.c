#include "window_draw.h"

#include <string.h>

#include "../heap.h"
#include "../text.h"

enum { STATUS_POINTS = 22, MESSAGE_POINTS = 16, SMALLEST_LABELLED = 20, BUTTON_WIDTH = 56, BUTTON_HEIGHT = 30 };

static const sdl_colour BACKGROUND = {30, 34, 43, 255}, BAR = {41, 46, 58, 255}, WHITE = {245, 246, 250, 255},
                        PALE = {190, 197, 212, 255}, GOLD = {255, 209, 102, 255},
                        SQUARES[2] = {{233, 226, 210, 255}, {214, 204, 183, 255}}, COVER = {112, 128, 156, 255},
                        LIGHT = {255, 255, 255, 70}, SHADE = {0, 0, 0, 70}, BUTTON = {72, 82, 104, 255};

/* Of the tiles of pieces that have no image. White text can be read on each. */
static const sdl_colour TILES[] = {{52, 110, 183, 255}, {196, 72, 66, 255},  {47, 133, 90, 255},  {176, 110, 26, 255},
                                   {125, 84, 173, 255}, {24, 129, 141, 255}, {184, 70, 127, 255}, {104, 112, 42, 255},
                                   {72, 79, 96, 255},   {137, 88, 62, 255}};

typedef struct {
    sdl_texture *image;
    /* Rendered for the present size of a square when it is first needed. */
    sdl_texture *label;
    /* Who owns the visible pieces of this kind: 0 if there are none, and -1 if several players do. */
    int owner;
} kind_look;

static sdl_renderer *renderer;
static sdl_texture *board_image;
static kind_look *looks;
static sdl_texture **owner_labels;
static sdl_font *status_font, *message_font, *label_font;
static const char *bold_font_file;
static int label_square_size;

static int smaller(int a, int b) { return a < b ? a : b; }
static int larger(int a, int b) { return a > b ? a : b; }

void mrt_append_string(char *text, mrt_word string)
{
    mrt_text_space space;
    mrt_text added = mrt_text_of(string, &space);
    size_t used = strlen(text), length = added.length;
    if (length >= MRT_WINDOW_TEXT_BYTES - used) {
        length = MRT_WINDOW_TEXT_BYTES - used - 1;
        while (length > 0 && (added.bytes[length] & 0xc0) == 0x80)
            length--;
    }
    for (size_t i = 0; i < length; i++)
        text[used + i] = added.bytes[i] == '\0' || added.bytes[i] == '\t' ? ' ' : added.bytes[i];
    text[used + length] = '\0';
}

static void *zeroed(int count, size_t size)
{
    return memset(mrt_reallocate_lasting(NULL, 0, (size_t)count * size), 0, (size_t)count * size);
}

static sdl_texture *load_image(int64_t blob)
{
    if (blob < 0)
        return NULL;
    mrt_bytes file = mrt_the_program.blobs[blob];
    return mrt_sdl.IMG_LoadTexture_RW(renderer, mrt_sdl.SDL_RWFromConstMem(file.bytes, (int)file.length), true);
}

static sdl_font *open_font(const char *file, int points) { return file ? mrt_sdl.TTF_OpenFont(file, points) : NULL; }

bool mrt_prepare_drawing(sdl_renderer *target, const mrt_board *board)
{
    renderer = target;
    mrt_sdl.SDL_SetRenderDrawBlendMode(renderer, SDL_BLEND);
    board_image = load_image(board->image);
    looks = zeroed(board->kind_count + 1, sizeof *looks);
    owner_labels = zeroed(board->player_count + 1, sizeof *owner_labels);
    for (int kind = 1; kind <= board->kind_count; kind++)
        looks[kind].image = load_image(board->kinds[kind].image);
    if (mrt_sdl.TTF_Init() != 0)
        return false;
    bold_font_file = mrt_find_font("sans-serif:bold");
    status_font = open_font(bold_font_file, STATUS_POINTS);
    message_font = open_font(mrt_find_font("sans-serif"), MESSAGE_POINTS);
    return status_font && message_font;
}

void mrt_survey_position(const mrt_board *board, mrt_state *state)
{
    for (int kind = 1; kind <= board->kind_count; kind++)
        looks[kind].owner = 0;
    for (int row = 0; board->player_count > 1 && row < board->rows; row++) {
        for (int column = 0; column < board->columns; column++) {
            mrt_piece piece = mrt_piece_on(state, (mrt_square){row, column});
            int *owner = &looks[piece.kind].owner;
            if (!piece.hidden)
                *owner = *owner == 0 || *owner == piece.owner ? piece.owner : -1;
        }
    }
}

static void fill(sdl_rect area, sdl_colour colour)
{
    mrt_sdl.SDL_SetRenderDrawColor(renderer, colour.red, colour.green, colour.blue, colour.alpha);
    mrt_sdl.SDL_RenderFillRect(renderer, &area);
}

static sdl_rect inset(sdl_rect area, int by)
{
    return (sdl_rect){area.x + by, area.y + by, area.width - 2 * by, area.height - 2 * by};
}

/* Along the inside of the area: the top and left edges in one colour, and the others in a second. */
static void outline(sdl_rect area, int thickness, sdl_colour upper, sdl_colour lower)
{
    int width = area.width - thickness, height = area.height - thickness;
    fill((sdl_rect){area.x, area.y, width, thickness}, upper);
    fill((sdl_rect){area.x, area.y + thickness, thickness, height}, upper);
    fill((sdl_rect){area.x + width, area.y, thickness, height}, lower);
    fill((sdl_rect){area.x + thickness, area.y + height, width, thickness}, lower);
}

/* Centred and in proportion: as large as fits, or if it may not grow, at most its own size. */
static void draw_within(sdl_texture *texture, sdl_rect area, bool may_grow)
{
    int width, height;
    if (!texture || mrt_sdl.SDL_QueryTexture(texture, NULL, NULL, &width, &height) != 0)
        return;
    if (may_grow || width > area.width || height > area.height) {
        bool is_wider = (int64_t)width * area.height > (int64_t)height * area.width;
        int fitted_width = is_wider ? area.width : (int)((int64_t)width * area.height / height);
        height = is_wider ? (int)((int64_t)height * area.width / width) : area.height;
        width = fitted_width;
    }
    sdl_rect place = {area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height};
    mrt_sdl.SDL_RenderCopy(renderer, texture, NULL, &place);
}

static sdl_texture *texture_of(sdl_surface *surface)
{
    sdl_texture *texture = surface ? mrt_sdl.SDL_CreateTextureFromSurface(renderer, surface) : NULL;
    mrt_sdl.SDL_FreeSurface(surface);
    return texture;
}

static void discard(sdl_texture **texture)
{
    if (*texture)
        mrt_sdl.SDL_DestroyTexture(*texture);
    *texture = NULL;
}

static void resize_labels(const mrt_board *board, int square_size)
{
    for (int kind = 1; kind <= board->kind_count; kind++)
        discard(&looks[kind].label);
    for (int player = 1; player <= board->player_count; player++)
        discard(&owner_labels[player]);
    if (label_font)
        mrt_sdl.TTF_CloseFont(label_font);
    label_font = square_size >= SMALLEST_LABELLED ? open_font(bold_font_file, square_size / 4 + 4) : NULL;
    label_square_size = square_size;
}

static void draw_label(sdl_texture **label, mrt_word string, sdl_rect area)
{
    if (!*label && label_font) {
        char text[MRT_WINDOW_TEXT_BYTES] = "";
        mrt_append_string(text, string);
        *label = texture_of(mrt_sdl.TTF_RenderUTF8_Blended(label_font, text, WHITE));
    }
    draw_within(*label, area, false);
}

/* A tile names its owner only where that tells two pieces of its kind apart. */
static void draw_tile(const mrt_board *board, mrt_piece piece, sdl_rect square)
{
    kind_look *look = &looks[piece.kind];
    bool names_owner = look->owner < 0;
    sdl_rect tile = inset(square, square.width / 16), text = inset(tile, square.width / 20);
    size_t colour = (size_t)(piece.kind - 1 + (names_owner ? (piece.owner - 1) * board->kind_count : 0));
    fill(tile, TILES[colour % (sizeof TILES / sizeof *TILES)]);
    if (names_owner) {
        int strip = text.height / 4;
        text.height -= strip;
        sdl_rect below = {text.x, text.y + text.height, text.width, strip};
        draw_label(&owner_labels[piece.owner], board->players[piece.owner].name, below);
    }
    draw_label(&look->label, board->kinds[piece.kind].name, text);
}

static sdl_rect area_of(const mrt_scene *scene, mrt_square square)
{
    int size = scene->square_size;
    return (sdl_rect){scene->left + square.column * size, scene->top + square.row * size, size, size};
}

static void draw_square(const mrt_board *board, const mrt_scene *scene, mrt_square square)
{
    sdl_rect area = area_of(scene, square);
    mrt_piece piece = mrt_piece_on(scene->state, square);
    if (!board_image)
        fill(area, SQUARES[(square.row + square.column) % 2]);
    if (piece.kind == 0)
        return;
    if (piece.hidden) {
        fill(area, COVER);
        outline(area, (area.width + 8) / 16, LIGHT, SHADE);
    } else if (looks[piece.kind].image) {
        draw_within(looks[piece.kind].image, area, true);
    } else {
        draw_tile(board, piece, area);
    }
}

static void draw_board(const mrt_board *board, const mrt_scene *scene)
{
    int size = scene->square_size;
    sdl_rect whole = {scene->left, scene->top, board->columns * size, board->rows * size};
    if (board_image)
        mrt_sdl.SDL_RenderCopy(renderer, board_image, NULL, &whole);
    int rows_end = smaller(board->rows, (scene->height - scene->top) / size + 1);
    int columns_end = smaller(board->columns, (scene->width - scene->left) / size + 1);
    for (int row = larger(0, -scene->top / size); row < rows_end; row++)
        for (int column = larger(0, -scene->left / size); column < columns_end; column++)
            draw_square(board, scene, (mrt_square){row, column});
    if (scene->has_pointer && scene->takes_clicks) {
        sdl_rect area = area_of(scene, scene->pointed_at);
        fill(area, (sdl_colour){255, 255, 255, 36});
        outline(area, size / 32 + 1, GOLD, GOLD);
    }
}

static void draw_text(sdl_font *font, const char *text, sdl_colour colour, sdl_rect area, bool may_wrap)
{
    if (!font || !*text)
        return;
    uint32_t width = (uint32_t)area.width;
    sdl_texture *texture = texture_of(may_wrap ? mrt_sdl.TTF_RenderUTF8_Blended_Wrapped(font, text, colour, width)
                                               : mrt_sdl.TTF_RenderUTF8_Blended(font, text, colour));
    draw_within(texture, area, false);
    discard(&texture);
}

sdl_rect mrt_area_of_button(const mrt_scene *scene, mrt_button button)
{
    int gap = MRT_WINDOW_MARGIN / 2, left = button == MRT_UNDO_BUTTON ? gap : scene->width - gap - BUTTON_WIDTH;
    return (sdl_rect){left, scene->height - MRT_WINDOW_BAR + gap, BUTTON_WIDTH, BUTTON_HEIGHT};
}

static void draw_button(const mrt_scene *scene, mrt_button button, const char *caption)
{
    sdl_rect area = mrt_area_of_button(scene, button);
    fill(area, scene->is_enabled[button] ? BUTTON : BACKGROUND);
    draw_text(message_font, caption, scene->is_enabled[button] ? WHITE : COVER, area, false);
}

static void draw_bar(const mrt_scene *scene)
{
    sdl_rect bar = {0, scene->height - MRT_WINDOW_BAR, scene->width, MRT_WINDOW_BAR};
    fill(bar, BAR);
    sdl_rect status = inset(bar, MRT_WINDOW_MARGIN / 2), message = status;
    if (*scene->message)
        status.height = status.height * 4 / 9;
    message.y += status.height;
    message.height -= status.height;
    status.x += BUTTON_WIDTH + MRT_WINDOW_MARGIN / 2;
    status.width -= 2 * BUTTON_WIDTH + MRT_WINDOW_MARGIN;
    draw_button(scene, MRT_UNDO_BUTTON, "Undo");
    draw_button(scene, MRT_REDO_BUTTON, "Redo");
    draw_text(status_font, scene->status, scene->is_over ? GOLD : WHITE, status, false);
    draw_text(message_font, scene->message, PALE, message, true);
}

void mrt_draw_scene(const mrt_board *board, const mrt_scene *scene)
{
    if (scene->square_size != label_square_size)
        resize_labels(board, scene->square_size);
    fill((sdl_rect){0, 0, scene->width, scene->height}, BACKGROUND);
    draw_board(board, scene);
    draw_bar(scene);
    mrt_sdl.SDL_RenderPresent(renderer);
}
