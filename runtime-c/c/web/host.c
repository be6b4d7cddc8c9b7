/* A WebAssembly instance in a page, which draws matrices and takes clicks. */
#include "../host.h"

#include "../matrix.h"
#include "../output.h"
#include "page.h"

/* What a browser tab can be trusted to get. */
uint64_t mrt_host_memory(void) { return UINT64_C(2) << 30; }

void mrt_host_prefer_large_pages(void *block, uint64_t size)
{
    (void)block;
    (void)size;
}

bool mrt_host_is_watched(void) { return true; }

bool mrt_host_has_screen(void) { return page_has_screen(); }

/* The page has started its own clock. */
void mrt_host_start(void) {}
int64_t mrt_host_clock(void) { return (int64_t)page_clock(); }
void mrt_host_sleep(int64_t milliseconds) { page_sleep((double)milliseconds); }

void mrt_host_expect(mrt_answer kind) { page_expect((int)kind); }

void mrt_host_begin_matrix(const mrt_matrix *matrix)
{
    mrt_flush();
    int shown = page_begin_board((int)matrix->rows, (int)matrix->columns, 1, PAGE_NO_IMAGE);
    for (int row = 0; row < matrix->rows && row < shown; row++) {
        for (int column = 0; column < matrix->columns && column < shown; column++) {
            mrt_text_space space;
            mrt_text text = mrt_matrix_text(matrix, row, column, &space);
            page_square(text.bytes, text.length, PAGE_NO_IMAGE, PAGE_NO_OWNER, false);
        }
    }
}

void mrt_host_end_matrix(void)
{
    mrt_flush();
    page_end_board();
}
