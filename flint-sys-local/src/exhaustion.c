/* Handlers that end the program with a message, where FLINT and GMP would abort it for lack of memory. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <gmp.h>
#include <flint/flint.h>

#define STATUS_LIMIT 4
#define STATUS_INTERNAL 70

/* This allocates nothing, and runs no destructor while other threads are at work. */
__attribute__((noreturn)) void hdme_out_of_memory(void)
{
    static const char message[] =
        "hdme: the limit on memory was reached; use a smaller input or fewer --threads, or raise the limit\n";
    ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void) ignored;
    _exit(STATUS_LIMIT);
}

static void *checked(void *block)
{
    if (block == NULL)
        hdme_out_of_memory();
    return block;
}

static void *allocate(size_t size) { return checked(malloc(size)); }

static void *reallocate(void *block, size_t old_size, size_t size) { return checked(realloc(block, size)); }

static void release(void *block, size_t size) { free(block); }

__attribute__((noreturn)) static void on_flint_error(flint_err_t kind, const char *format, va_list arguments)
{
    if (strstr(format, "allocate") != NULL)
        hdme_out_of_memory();
    fputs("hdme: internal error, please report it: ", stderr);
    vfprintf(stderr, format, arguments);
    _exit(STATUS_INTERNAL);
}

void hdme_install_memory_handlers(void)
{
    mp_set_memory_functions(allocate, reallocate, release);
    flint_set_throw(on_flint_error);
}
