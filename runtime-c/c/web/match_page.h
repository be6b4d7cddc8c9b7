/* A game with players, as the page's script calls it. The other side is web/page/game/engine.js.

   Its driver returns at once, so no call ever waits for a person. A call's text is put in the room beforehand, and its
   results come back through page_tell. After a run-time error the page starts a new instance. */
#ifndef MATREL_MATCH_PAGE_H
#define MATREL_MATCH_PAGE_H

#include "../game/match.h"
#include "page.h"

#define PAGE_EXPORT(name) __attribute__((export_name(name)))

PAGE_IMPORT("tell") void page_tell(const char *text, size_t length);

/* The driver sets the rules. */
extern const mrt_rules *page_rules;
extern mrt_match page_match;

/* What the page has put in the room. */
mrt_text page_input(void);

/* The one that the page last asked for by its text. */
mrt_move page_found_move(void);

void page_tell_word(mrt_word word);
void page_tell_number(int64_t number);
/* And frees it. */
void page_tell_buffer(mrt_buffer *buffer);

#endif
