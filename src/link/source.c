#include "link/source.h"

#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *source_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

bool source_open(struct source *source, const char *path, char error[LINK_MESSAGE_SIZE])
{
    *source = (struct source){.descriptor = -1};
    /* Without O_NONBLOCK a FIFO would not open until it had a writer. */
    int descriptor = is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                             : open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return link_fail(error, "%s: %s; check its %s", source_name(path), strerror(errno),
                         errno == EACCES ? "permissions" : "name");

    struct stat status = {0};
    fstat(descriptor, &status);
    if (S_ISDIR(status.st_mode)) {
        close(descriptor);
        return link_fail(error, "%s: is a directory; name a file in it", source_name(path));
    }
    source->descriptor = descriptor;
    source->is_regular = S_ISREG(status.st_mode);
    source->size = source->is_regular ? status.st_size : 0;
    return true;
}

size_t source_read(struct source *source, uint8_t *bytes, size_t size)
{
    /* Standard input is shared with the shell, so it stays blocking and we ask first. Asking also
     * tells a FIFO that has had no writer yet from one that has ended. */
    if (!source->is_regular && !link_wait_for(source->descriptor, POLLIN, 0))
        return 0;
    ssize_t count = read(source->descriptor, bytes, size);
    if (count > 0) {
        source->done += count;
        return (size_t)count;
    }
    source->has_ended = count == 0 || !link_would_block();
    if (count < 0 && source->has_ended)
        source->failure = errno;
    return 0;
}
