/* The host's side of the benchmarks: it runs inside a terminal, ours or a peer, and times it. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum { PATIENCE = 60000, QUIET_TIME = 20, MOST_TRIES = 1000000 };

static const char usage[] =
    "Usage: bench-host flood RESULTS FILE QUERY LAST\n"
    "         Writes FILE, then QUERY, and waits for an answer that ends in the byte LAST.\n"
    "         Appends to RESULTS the seconds from the first byte to that one.\n"
    "       bench-host delay RESULTS TRIES [QUERY LAST]\n"
    "         Appends the median, 99th percentile and worst milliseconds from ENQ to ACK,\n"
    "         or from QUERY to LAST.\n"
    "QUERY and LAST are taken as they stand, so in bash write $'\\e[c' c or $'\\5' $'\\6'.\n";

static _Noreturn void die(const char *subject, const char *cause)
{
    fprintf(stderr, "bench-host: %s: %s\n", subject, cause);
    exit(1);
}

static double seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void put(const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t count = write(STDOUT_FILENO, bytes, length);
        if (count < 0)
            die("the terminal", strerror(errno));
        bytes += count;
        length -= (size_t)count;
    }
}

static bool has_input(int timeout)
{
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, timeout) > 0;
}

static void ask(const char *query, char last)
{
    put(query, strlen(query));
    char answer[256];
    ssize_t count = 0;
    do {
        if (!has_input(PATIENCE))
            die("the terminal", "it does not answer the query");
        count = read(STDIN_FILENO, answer, sizeof answer);
        if (count <= 0)
            die("the terminal", "it hung up");
    } while (!memchr(answer, last, (size_t)count));
}

/* A first answer shows that the terminal has finished starting, which is not what is being timed. */
static void warm_up(const char *query, char last)
{
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) != 0)
        die("standard input", "not a terminal; start this with the terminal's -e");
    cfmakeraw(&modes);
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &modes);
    ask(query, last);
    while (has_input(QUIET_TIME))
        tcflush(STDIN_FILENO, TCIFLUSH);
}

static void time_flood(FILE *results, const char *path, const char *query, char last)
{
    struct stat status;
    int file = open(path, O_RDONLY);
    if (file < 0 || fstat(file, &status) != 0)
        die(path, strerror(errno));
    size_t size = (size_t)status.st_size;
    const char *bytes = size > 0 ? mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0) : "";
    if (bytes == MAP_FAILED)
        die(path, strerror(errno));

    warm_up(query, last);
    double start = seconds();
    put(bytes, size);
    ask(query, last);
    fprintf(results, "%.6f\n", seconds() - start);
}

static int compare_times(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static void time_delay(FILE *results, const char *number, const char *query, char last)
{
    static double delays[MOST_TRIES];
    long tries = strtol(number, NULL, 10);
    if (tries < 1 || tries > MOST_TRIES)
        die(number, "give from 1 to 1000000 tries");

    warm_up(query, last);
    for (long i = 0; i < tries; i++) {
        poll(NULL, 0, 1); /* so that the terminal is asleep, as it is between a slow line's bytes */
        double start = seconds();
        ask(query, last);
        delays[i] = (seconds() - start) * 1000;
    }
    qsort(delays, (size_t)tries, sizeof *delays, compare_times);
    fprintf(results, "%.3f %.3f %.3f\n", delays[tries / 2], delays[(tries - 1) * 99 / 100],
            delays[tries - 1]);
}

int main(int count, char **arguments)
{
    bool is_flood = count == 6 && strcmp(arguments[1], "flood") == 0;
    bool is_delay = (count == 4 || count == 6) && strcmp(arguments[1], "delay") == 0;
    const char *query = count == 6 ? arguments[4] : "\5", *last = count == 6 ? arguments[5] : "\6";
    if ((!is_flood && !is_delay) || strlen(last) != 1) {
        fputs(usage, stderr);
        return 2;
    }
    FILE *results = fopen(arguments[2], "a");
    if (!results)
        die(arguments[2], strerror(errno));
    (is_flood ? time_flood : time_delay)(results, arguments[3], query, *last);
    if (fclose(results) != 0)
        die(arguments[2], strerror(errno));
    return 0;
}
