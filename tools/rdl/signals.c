#include "signals.h"

#include "command.h"

#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t put_off;
static volatile sig_atomic_t gentle;
static volatile sig_atomic_t fault_status = EXIT_TROUBLE;
static const char *volatile partial_file;

static void remove_partial_file(void)
{
    if (partial_file)
        unlink(partial_file);
}

static void die_of(int number)
{
    remove_partial_file();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_interrupt(int number)
{
    if (gentle && !put_off)
        put_off = number;
    else
        die_of(number);
}

/// LMDB trusts its pages, so a damaged page can make it crash.
static void on_fault(int number)
{
    static const char message[] =
        "rdl: stopped by a memory fault. The store may be damaged, or a file changed while it was "
        "read.\nIf rdl verify fails too, restore a backup.\n";
    (void)number;
    remove_partial_file();
    if (write(STDERR_FILENO, message, sizeof message - 1) < 0)
        _exit(EXIT_TROUBLE);
    _exit(fault_status);
}

static void handle(const int *numbers, size_t count, void (*handler)(int))
{
    for (size_t i = 0; i < count; i++) {
        // Without SA_RESTART, a read from a silent pipe ends too. A signal that nohup ignores stays
        // ignored.
        struct sigaction action = {.sa_handler = handler};
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(numbers[i], &action, NULL);
    }
}

void signals_catch(bool gently)
{
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
    static const int faults[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE};
    gentle = gently;
    handle(interrupts, COUNT_OF(interrupts), on_interrupt);
    handle(faults, COUNT_OF(faults), on_fault);
    signal(SIGXFSZ, SIG_IGN);
}

bool signals_interrupted(void)
{
    return put_off != 0;
}

void signals_deliver(void)
{
    if (put_off)
        die_of(put_off);
}

void signals_remove_on_exit(const char *path)
{
    partial_file = path;
}

void signals_exit_on_fault(int status)
{
    fault_status = status;
}
