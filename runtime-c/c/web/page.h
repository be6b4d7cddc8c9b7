/* What the page provides beyond WASI. The other side is web/page/machine.js. */
#ifndef MATREL_PAGE_H
#define MATREL_PAGE_H

#include "../text.h"

#define PAGE_IMPORT(name) __attribute__((import_module("page"), import_name(name)))

enum { PAGE_NO_IMAGE = -1, PAGE_NO_OWNER = 0, PAGE_NO_FILE = -1 };

/* `kind` is an mrt_answer. */
PAGE_IMPORT("expect") void page_expect(int kind);

/* Rows and columns are numbered from `origin`. Returns how many of each the page shows. Those squares follow, row by
   row, and then page_end_board. */
PAGE_IMPORT("beginBoard") int page_begin_board(int rows, int columns, int origin, int image);
PAGE_IMPORT("square") void page_square(const char *text, size_t length, int image, int owner, bool is_hidden);
PAGE_IMPORT("endBoard") void page_end_board(void);

PAGE_IMPORT("image") void page_image(int number, const char *file, size_t length);
PAGE_IMPORT("display") void page_display(const char *text, size_t length);

PAGE_IMPORT("hasScreen") bool page_has_screen(void);
PAGE_IMPORT("hasKey") bool page_has_key(void);
PAGE_IMPORT("clock") double page_clock(void);
PAGE_IMPORT("sleep") void page_sleep(double milliseconds);

/* Returns the file's length, and copies it to `bytes` unless that is NULL. */
PAGE_IMPORT("readFile") int page_read_file(const char *path, size_t path_length, char *bytes);
PAGE_IMPORT("writeFile") bool page_write_file(const char *path, size_t path_length, const char *bytes, size_t length);

#endif
