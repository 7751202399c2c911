/* The signals are blocked, and one thread waits for them. Handlers would not do: the LLVM inside
 * an OpenCL driver installs its own whenever it first compiles, which may be in the middle of a
 * run, and Ctrl-C would kill the linker that the driver starts, which inherits only the block. */
#include "cli/signals.h"

#include "base/numbers.h"
#include "cli/commands.h"
#include "team/launcher.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* A second Ctrl-C ends a run that does not stop. One that comes sooner than this is an echo:
 * timeout(1), for one, signals both the process and its group. */
static const double patience_seconds = 2;

enum { AT_ONCE = -1 };

static atomic_int flag = AT_ONCE; /* then 0, and then the signal's number */

static sigset_t stop_signals(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    if (launcher_has_team()) {
        sigaddset(&set, SIGUSR1);
        sigaddset(&set, SIGUSR2);
    }
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaddset(&set, SIGHUP);
    return set;
}

static void *wait_for_signals(void *stops)
{
    double first_at = 0;
    for (int number = 0; sigwait(stops, &number) == 0;) {
        int before = 0;
        if (atomic_compare_exchange_strong(&flag, &before, number))
            first_at = wall_clock();
        else if (before == AT_ONCE ||
                 (number == SIGINT && wall_clock() > first_at + patience_seconds))
            _exit(EXIT_SIGNAL_BASE + number);
    }
    return NULL;
}

void signals_watch(void)
{
    static atomic_flag watched = ATOMIC_FLAG_INIT;
    static sigset_t stops;
    if (atomic_flag_test_and_set(&watched))
        return;
    sigset_t blocked = stops = stop_signals();
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);
    pthread_t thread;
    if (pthread_create(&thread, NULL, wait_for_signals, &stops) == 0)
        pthread_detach(thread);
    else
        pthread_sigmask(SIG_UNBLOCK, &stops, NULL);
}

void signals_defer(void)
{
    flag = 0;
}

void signals_adopt(int number)
{
    atomic_compare_exchange_strong(&flag, &(int){0}, number);
}

int signals_received(void)
{
    return int_max(flag, 0);
}
