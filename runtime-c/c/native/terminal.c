#include "terminal.h"

#include <errno.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "../program.h"

static struct termios usual_mode, key_mode;
static volatile sig_atomic_t is_in_key_mode;

static void set_mode(const struct termios *mode)
{
    while (tcsetattr(STDIN_FILENO, TCSANOW, mode) != 0 && errno == EINTR)
        ;
}

static void leave(void)
{
    if (is_in_key_mode)
        set_mode(&usual_mode);
    is_in_key_mode = false;
}

/* Puts the terminal back, and lets the signal do what it would have. Only a suspended program gets past that. */
static void on_signal(int signal)
{
    int earlier_error = errno;
    /* In the background, the terminal is someone else's. */
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    if (is_in_key_mode && (foreground < 0 || foreground == getpgrp()))
        set_mode(&usual_mode);
    struct sigaction ours;
    sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    raise(signal);
    sigaction(signal, &ours, NULL);
    if (is_in_key_mode)
        set_mode(&key_mode);
    errno = earlier_error;
}

static void watch_signals(void)
{
    static const int signals[] = {SIGINT, SIGQUIT, SIGTSTP, SIGTERM, SIGHUP,
                                  SIGABRT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
    const struct sigaction ours = {.sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_RESTART};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction earlier;
        if (sigaction(signals[i], NULL, &earlier) == 0 && earlier.sa_handler == SIG_DFL)
            sigaction(signals[i], &ours, NULL);
    }
}

bool mrt_enter_key_mode(void)
{
    if (is_in_key_mode)
        return true;
    if (tcgetattr(STDIN_FILENO, &usual_mode) != 0)
        return false;
    key_mode = usual_mode;
    key_mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    key_mode.c_cc[VMIN] = 1;
    key_mode.c_cc[VTIME] = 0;
    mrt_key_mode_exit = leave;
    watch_signals();
    is_in_key_mode = true;
    set_mode(&key_mode);
    return true;
}
