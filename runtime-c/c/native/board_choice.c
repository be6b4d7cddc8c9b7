/* Whether a board game is played as text or in a window. */
#include <string.h>
#include <unistd.h>

#include "../board_view.h"
#include "../output.h"
#include "../program.h"

static bool wants_window(void)
{
    bool text = false, window = isatty(STDIN_FILENO);
    for (int i = 1; i < mrt_argument_count; i++) {
        if (strcmp(mrt_arguments[i], "--text") == 0) {
            text = true;
        } else if (strcmp(mrt_arguments[i], "--window") == 0) {
            window = true;
        } else {
            mrt_hint("This game takes --text, to play in the terminal, or --window.");
            mrt_exit(MRT_STATUS_USAGE);
        }
    }
    return window && !text;
}

const mrt_board_view *mrt_open_board_view(const mrt_board *board)
{
    const mrt_board_view *window = wants_window() ? mrt_open_window_view(board) : NULL;
    return window ? window : mrt_open_text_view(board);
}
