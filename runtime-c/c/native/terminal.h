/* The terminal's mode, while a program reads single keys. */
#ifndef MATREL_TERMINAL_H
#define MATREL_TERMINAL_H

#include <stdbool.h>

/* Turns echo and line editing off, until mrt_leave_key_mode. False if the input is no terminal. */
bool mrt_enter_key_mode(void);

#endif
