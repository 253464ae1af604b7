#include "jobs/terminal/mounts.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Opening a pipe or a serial line by mistake must neither hang us nor give us a controlling terminal. */
enum { OPEN_FLAGS = O_CLOEXEC | O_NOCTTY | O_NONBLOCK, NEW_FILE_MODE = 0666 };

struct mount {
    int descriptor;
    bool is_writable;
    char path[];
};

static const char *write_printer(void *context, const uint8_t *bytes, size_t length, size_t *written)
{
    const struct mount *mount = context;
    for (*written = 0; *written < length;) {
        const ssize_t count = write(mount->descriptor, bytes + *written, length - *written);
        if (count > 0)
            *written += (size_t)count;
        else if (count == 0 || errno == EAGAIN)
            break;
        else if (errno != EINTR)
            return strerror(errno);
    }
    return NULL;
}

static const char *write_at(int descriptor, size_t offset, const uint8_t *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t count = pwrite(descriptor, bytes + done, length - done, (off_t)(offset + done));
        if (count < 0 && errno != EINTR)
            return strerror(errno);
        done += count > 0 ? (size_t)count : 0;
    }
    return NULL;
}

static const char *truncate_tape(void *context, size_t size)
{
    return ftruncate(((const struct mount *)context)->descriptor, (off_t)size) < 0 ? strerror(errno) : NULL;
}

/* A disk can fill in the middle of a record, so what was there is kept until the write has succeeded. */
static const char *write_tape(void *context, size_t offset, const uint8_t *bytes, size_t length)
{
    const int descriptor = ((const struct mount *)context)->descriptor;
    uint8_t *old = malloc(length);
    const ssize_t old_length = old ? pread(descriptor, old, length, (off_t)offset) : -1;
    const char *failure = old_length < 0 ? strerror(errno) : write_at(descriptor, offset, bytes, length);
    if (failure && old_length >= 0) {
        const int cause = errno;
        write_at(descriptor, offset, old, (size_t)old_length);
        if ((size_t)old_length < length)
            truncate_tape(context, offset + (size_t)old_length);
        failure = strerror(cause);
    }
    free(old);
    return failure;
}

static const char *flush_tape(void *context)
{
    return fdatasync(((const struct mount *)context)->descriptor) < 0 ? strerror(errno) : NULL;
}

/* A new file survives a power failure only if its directory is synced. Not every file system can promise
 * that. */
static void sync_directory_of(const char *path)
{
    char *copy = strdup(path);
    const int directory = copy ? open(dirname(copy), O_RDONLY | O_DIRECTORY | OPEN_FLAGS) : -1;
    if (directory >= 0) {
        fsync(directory);
        close(directory);
    }
    free(copy);
}

static const char *lock(const struct mount *mount)
{
    if (mount->is_writable && flock(mount->descriptor, LOCK_EX | LOCK_NB) < 0 && errno == EWOULDBLOCK)
        return "it is mounted already, here or in another terminal; unmount it there, or use a copy";
    return NULL;
}

static const char *open_tape(struct mount *mount)
{
    if (mount->is_writable) {
        mount->descriptor = open(mount->path, O_RDWR | O_CREAT | OPEN_FLAGS, NEW_FILE_MODE);
        if (mount->descriptor >= 0)
            return NULL;
        if (access(mount->path, R_OK) < 0 && errno == ENOENT)
            return "it cannot be created; check that its directory exists and may be written";
    }
    mount->is_writable = false;
    mount->descriptor = open(mount->path, O_RDONLY | OPEN_FLAGS);
    return mount->descriptor < 0 ? strerror(errno) : NULL;
}

/* Reads one byte more than a tape holds, so that a larger file is refused and not truncated. */
static const char *load_tape(struct terminal *terminal, enum device drive, struct mount *mount)
{
    const struct tape_medium medium = {mount->is_writable ? write_tape : NULL, truncate_tape, flush_tape,
                                       mount};
    uint8_t *contents = malloc(TAPE_SIZE_LIMIT + 1);
    size_t size = 0;
    ssize_t got = -1;
    while (contents && (got = read(mount->descriptor, contents + size, TAPE_SIZE_LIMIT + 1 - size)) > 0)
        size += (size_t)got;
    const char *failure =
        got < 0 ? strerror(errno) : devices_insert_tape(terminal, drive, &medium, contents, size);
    free(contents);
    return failure;
}

static const char *attach_tape(struct terminal *terminal, enum device drive, struct mount *mount)
{
    struct stat status;
    if (stat(mount->path, &status) < 0)
        status = (struct stat){.st_mode = S_IFREG | S_IWUSR};
    if (!S_ISREG(status.st_mode))
        return "it is not a regular file; name a tape image or a text file";
    /* The superuser may write anything, but should still be able to protect a tape. */
    mount->is_writable &= (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0;

    const char *failure = open_tape(mount);
    if (!failure)
        failure = lock(mount);
    if (!failure)
        failure = load_tape(terminal, drive, mount);
    if (!failure && !devices_can_write_tape(terminal, drive))
        flock(mount->descriptor, LOCK_UN); /* text, or damaged: any number may read it */
    else if (!failure && status.st_size == 0)
        sync_directory_of(mount->path);
    return failure;
}

static const char *attach_printer(struct terminal *terminal, struct mount *mount)
{
    if (mount->is_writable) {
        mount->descriptor = open(mount->path, O_WRONLY | O_CREAT | O_APPEND | OPEN_FLAGS, NEW_FILE_MODE);
        if (mount->descriptor < 0)
            return errno == ENXIO ? "nothing is reading from it; start the reader first" : strerror(errno);
    }
    struct stat status;
    const bool is_file = fstat(mount->descriptor, &status) == 0 && S_ISREG(status.st_mode);
    const char *failure = is_file ? lock(mount) : NULL;
    if (!failure)
        devices_connect_printer(terminal,
                                &(struct printer_medium){mount->is_writable ? write_printer : NULL, mount});
    return failure;
}

static void release(struct mount *mount)
{
    if (mount && mount->descriptor >= 0)
        close(mount->descriptor);
    free(mount);
}

static bool is_same_regular_file(const struct mount *mount, const char *path)
{
    struct stat mounted, named;
    return mount && fstat(mount->descriptor, &mounted) == 0 && stat(path, &named) == 0 &&
           S_ISREG(named.st_mode) && mounted.st_dev == named.st_dev && mounted.st_ino == named.st_ino;
}

bool mounts_attach(struct mounts *mounts, enum device device, const char *path, char error[REPORT_LIMIT])
{
    const size_t path_size = strlen(path) + 1;
    struct mount *mount = malloc(sizeof *mount + path_size);
    const char *failure = "out of memory";
    if (mount) {
        *mount = (struct mount){.descriptor = -1, .is_writable = mounts->is_writable};
        path = memcpy(mount->path, path, path_size);
        if (is_same_regular_file(mounts->of_device[device], path)) /* our own lock must not stop a reload */
            mounts_detach(mounts, device);
        failure = device == DEVICE_PRINTER ? attach_printer(mounts->terminal, mount)
                                           : attach_tape(mounts->terminal, device, mount);
    }
    if (failure) {
        snprintf(error, REPORT_LIMIT, "%s: cannot be the %s: %s", path, devices_name(device), failure);
        release(mount);
        return false;
    }
    release(mounts->of_device[device]);
    mounts->of_device[device] = mount;
    return true;
}

void mounts_detach(struct mounts *mounts, enum device device)
{
    devices_remove(mounts->terminal, device);
    release(mounts->of_device[device]);
    mounts->of_device[device] = NULL;
}

const char *mounts_path(const struct mounts *mounts, enum device device)
{
    return mounts->of_device[device] ? mounts->of_device[device]->path : "";
}
