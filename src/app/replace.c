#include "app/replace.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file that a link leads to is replaced, not the link. */
static int find_target(const char *path, char target[PATH_MAX], char folder[PATH_MAX])
{
    if (!realpath(path, target) && snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    char copy[PATH_MAX];
    memcpy(copy, target, sizeof copy);
    snprintf(folder, PATH_MAX, "%s", dirname(copy));
    return 0;
}

int replace_check(const char *path)
{
    struct stat old;
    if (stat(path, &old) == 0) {
        if (S_ISDIR(old.st_mode))
            return EISDIR;
        if (access(path, W_OK) != 0)
            return errno;
        if (!S_ISREG(old.st_mode))
            return 0;
    } else if (errno != ENOENT) {
        return errno;
    }
    char target[PATH_MAX];
    char folder[PATH_MAX];
    const int error = find_target(path, target, folder);
    return error != 0 || access(folder, W_OK | X_OK) == 0 ? error : errno;
}

static int write_and_close(FILE *file, bool to_disk, bool (*write)(FILE *file, void *context), void *context)
{
    if (!file)
        return errno;
    errno = 0;
    const bool is_whole =
        write(file, context) && fflush(file) == 0 && !ferror(file) && (!to_disk || fsync(fileno(file)) == 0);
    const int error = is_whole ? 0 : errno != 0 ? errno : EIO;
    return fclose(file) == 0 || error != 0 ? error : errno;
}

static mode_t mode_of_a_new_file(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

int replace_file(const char *path, bool (*write)(FILE *file, void *context), void *context)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) /* a pipe or a plotter: renaming would destroy it */
        return write_and_close(fopen(path, "we"), false, write, context);

    char target[PATH_MAX];
    char folder[PATH_MAX];
    char temporary[PATH_MAX];
    if (find_target(path, target, folder) != 0 ||
        snprintf(temporary, sizeof temporary, "%s/.term2648-XXXXXX", folder) >= PATH_MAX)
        return ENAMETOOLONG;
    const int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return errno;
    /* Some file systems have no modes, which is no reason to fail. */
    (void)fchmod(descriptor, exists ? old.st_mode & 0777 : mode_of_a_new_file());
    FILE *file = fdopen(descriptor, "w");
    /* Only where there is an old file to lose is it worth waiting for the disk. */
    int error = write_and_close(file, exists, write, context);
    if (!file)
        close(descriptor);
    if (error == 0 && rename(temporary, target) != 0)
        error = errno;
    if (error != 0)
        unlink(temporary);
    return error;
}
