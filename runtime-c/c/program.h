/* The start and the end of a run. */
#ifndef MATREL_PROGRAM_H
#define MATREL_PROGRAM_H

#include "matrel_rt.h"

/* A program has one command line. In a library, each thread may be setting up a game with its own. */
#ifdef MRT_LIBRARY
#define MRT_PER_HOST_THREAD MRT_PER_THREAD
#else
#define MRT_PER_HOST_THREAD
#endif

enum { MRT_STATUS_BAD_FILE = 1, MRT_STATUS_USAGE = 2, MRT_STATUS_RUNTIME_ERROR = 3, MRT_STATUS_BUG = 70 };

/* As `main` received them: the first is the program's name. */
extern MRT_PER_HOST_THREAD int mrt_argument_count;
extern MRT_PER_HOST_THREAD char **mrt_arguments;

/* Set once the program has read a key from a terminal. */
extern void (*mrt_key_mode_exit)(void);

static inline void mrt_leave_key_mode(void)
{
    if (mrt_key_mode_exit)
        mrt_key_mode_exit();
}

/* Sets the runtime up, runs mrt_main, flushes the output and returns the exit status. */
int mrt_run(void);

/* Ends the program early, after flushing the output. */
_Noreturn void mrt_exit(int status);

#endif
