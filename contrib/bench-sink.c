/* A terminal that does nothing: it reads its pty, and answers one query. No real one can take less time. */
#include <errno.h>
#include <pty.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BLOCK_SIZE = 65536, MAX_QUERY = 16 };

static int fail(const char *subject)
{
    fprintf(stderr, "bench-sink: %s: %s\n", subject, strerror(errno));
    return 1;
}

int main(int count, char **arguments)
{
    if (count < 4 || strlen(arguments[1]) > MAX_QUERY) {
        fputs("Usage: bench-sink QUERY ANSWER COMMAND...\n", stderr);
        return 2;
    }
    const char *query = arguments[1], *answer = arguments[2];
    const size_t length = strlen(query);
    int master = -1;
    const pid_t child = forkpty(&master, NULL, NULL, NULL);
    if (child < 0)
        return fail("a pty");
    if (child == 0) {
        execvp(arguments[3], &arguments[3]);
        return fail(arguments[3]);
    }

    /* It starts with the last bytes of the read before, since a query may be cut in two. */
    static char buffer[MAX_QUERY + BLOCK_SIZE];
    for (ssize_t got = 0; (got = read(master, buffer + length, BLOCK_SIZE)) > 0;) {
        memmove(buffer, buffer + got, length);
        if (memcmp(buffer, query, length) == 0 && write(master, answer, strlen(answer)) < 0)
            return fail("the answer");
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0 ? 0 : 1;
}
