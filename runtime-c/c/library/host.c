/* A library has no screen, no command line and no end of its own. The rest of its host is the native one. */
#include "../host.h"

#include "../program.h"

MRT_PER_HOST_THREAD int mrt_argument_count;
MRT_PER_HOST_THREAD char **mrt_arguments;
MRT_PER_THREAD char *mrt_stack_limit;
void (*mrt_key_mode_exit)(void);

bool mrt_host_has_screen(void) { return false; }

/* Every error is caught, and nothing else in a game can come here. */
void mrt_exit(int status)
{
    (void)status;
    __builtin_trap();
}
