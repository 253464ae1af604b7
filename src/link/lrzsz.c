#include "link/lrzsz.h"

#include "base/path.h"
#include "base/slice.h"
#include "base/utf8.h"
#include "link/transport.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef W_EXITCODE /* musl lacks it */
#define W_EXITCODE(status, signal) ((status) << 8 | (signal))
#endif

enum { OPTIONS_SIZE = 128, ARGUMENT_LIMIT = 16 };
enum { SUFFIX_ROOM = 16, COPY_LIMIT = 9999, FILE_MODE = 0666, MESSAGE_READ_LIMIT = 64 };

const char *file_protocol_title(enum file_protocol protocol)
{
    static const char *const titles[] = {"raw", "XMODEM", "YMODEM", "ZMODEM"};
    return titles[protocol];
}

/* Checks. */

static bool find_program(struct lrzsz *run, const char *name)
{
    const char *list = getenv("PATH");
    for (list = list ? list : "/usr/bin:/bin"; *list; list += *list == ':') {
        char candidate[PATH_MAX];
        const size_t length = strcspn(list, ":");
        snprintf(candidate, sizeof candidate, "%.*s/%s", (int)length, list, name);
        list += length;
        if (access(candidate, X_OK) == 0 && realpath(candidate, run->program))
            return true;
    }
    return false;
}

static bool check_file(struct lrzsz *run, char error[LINK_MESSAGE_SIZE])
{
    struct link_source source;
    if (!source_open(&source, run->path, error))
        return false;
    close(source.descriptor);
    run->size = source.size;
    slice_copy(run->name, sizeof run->name, slice_of(path_basename(run->path)));
    return (source.is_regular && strcmp(run->path, "-") != 0) ||
           link_fail(error, "%s: %s sends only a regular file; save it as one first", source_name(run->path),
                     file_protocol_title(run->protocol));
}

static bool check_directory(struct lrzsz *run, char error[LINK_MESSAGE_SIZE])
{
    struct stat status;
    if (run->protocol == PROTOCOL_XMODEM) {
        const char *name = path_basename(run->path);
        if (lstat(run->path, &status) == 0 || !name[0])
            return link_fail(error, "%s: XMODEM carries no name; give that of a new file", run->path);
        if (strlen(name) > NAME_MAX - SUFFIX_ROOM)
            return link_fail(error, "%s: %s", run->path, strerror(ENAMETOOLONG));
        slice_copy(run->name, sizeof run->name, slice_of(name));
        run->path[name - run->path] = '\0';
    }
    if (!run->path[0])
        snprintf(run->path, sizeof run->path, ".");
    if (stat(run->path, &status) == 0 && !S_ISDIR(status.st_mode))
        return link_fail(error, "%s: is no directory; the host names the files", run->path);
    return access(run->path, W_OK | X_OK) == 0 ||
           link_fail(error, "%s: cannot receive there: %s", run->path, strerror(errno));
}

bool lrzsz_prepare(struct lrzsz *run, enum file_protocol protocol, bool is_receiving, const char *path,
                   char error[LINK_MESSAGE_SIZE])
{
    *run = (struct lrzsz){
        .protocol = protocol, .is_receiving = is_receiving, .data = -1, .far_data = -1, .messages = -1};
    /* Built from source, the programs have an "l" in front. */
    const char *name = is_receiving ? "lrz" : "lsz";
    if (!find_program(run, name + 1) && !find_program(run, name))
        return link_fail(error, "%s needs %s, which is not on the PATH; install the package lrzsz",
                         file_protocol_title(protocol), name + 1);
    if (snprintf(run->path, sizeof run->path, "%s", path) >= (int)sizeof run->path)
        return link_fail(error, "%s", strerror(ENAMETOOLONG));
    return is_receiving ? check_directory(run, error) : check_file(run, error);
}

/* The process. */

/* Splits the options at their spaces, in place. */
static void make_arguments(struct lrzsz *run, char options[OPTIONS_SIZE], char *arguments[ARGUMENT_LIMIT])
{
    static const char *const protocols[] = {"", "--xmodem", "--ymodem", "--zmodem"};
    snprintf(options, OPTIONS_SIZE, "%s --binary -vv %s ", run->is_receiving ? "rz" : "sz",
             protocols[run->protocol]);
    if (run->is_receiving)
        link_append(options, OPTIONS_SIZE, "--with-crc --junk-path --rename --keep-uppercase ");
    else if (run->protocol == PROTOCOL_YMODEM)
        link_append(options, OPTIONS_SIZE, "--1k ");
    else if (run->protocol == PROTOCOL_ZMODEM)
        link_append(options, OPTIONS_SIZE, "%s%s", run->needs_window ? "-w 32768 " : "",
                    run->needs_escapes ? "--escape " : "");
    link_append(options, OPTIONS_SIZE, "--");
    size_t count = 0;
    while (options)
        arguments[count++] = strsep(&options, " ");
    if (!run->is_receiving || run->protocol == PROTOCOL_XMODEM)
        arguments[count++] = run->is_receiving ? run->name : run->path;
    arguments[count] = NULL;
}

/* Returns an errno. */
static int spawn(struct lrzsz *run, int data, int messages)
{
    char options[OPTIONS_SIZE], *arguments[ARGUMENT_LIMIT], locale[] = "LC_ALL=C";
    make_arguments(run, options, arguments);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, data, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, data, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO);
    if (run->is_receiving)
        posix_spawn_file_actions_addchdir_np(&actions, run->staging);
    /* In a session of its own it cannot touch the user's terminal. */
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    const int failure =
        posix_spawn(&run->child, run->program, &actions, &attributes, arguments, (char *[]){locale, NULL});
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Returns an errno. */
static int make_staging(struct lrzsz *run)
{
    errno = ENAMETOOLONG;
    if (snprintf(run->staging, sizeof run->staging, "%s/term2648-receiving-XXXXXX", run->path) < PATH_MAX &&
        mkdtemp(run->staging))
        return 0;
    run->staging[0] = '\0';
    return errno;
}

bool lrzsz_start(struct lrzsz *run)
{
    int data[2] = {-1, -1}, messages[2] = {-1, -1};
    int failure = run->is_receiving ? make_staging(run) : 0;
    if (!failure &&
        (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, data) != 0 || pipe2(messages, O_CLOEXEC) != 0))
        failure = errno;
    if (!failure) {
        /* The smallest buffer: on a slow line sz would run minutes ahead, and time out. */
        setsockopt(data[1], SOL_SOCKET, SO_SNDBUF, &(int){1}, sizeof(int));
        fcntl(data[0], F_SETFL, O_NONBLOCK);
        fcntl(messages[0], F_SETFL, O_NONBLOCK);
        failure = spawn(run, data[1], messages[1]);
    }
    run->data = data[0];
    run->messages = messages[0];
    run->far_data = data[1];
    if (messages[1] >= 0)
        close(messages[1]);
    if (failure) {
        run->child = 0;
        run->status = W_EXITCODE(EXIT_FAILURE, 0);
        snprintf(run->cause, sizeof run->cause, "cannot start lrzsz: %s", strerror(failure));
    }
    return !failure;
}

/* What follows `label`, if the line starts with it; else null. */
static const char *after(const char *line, const char *label)
{
    return strncmp(line, label, strlen(label)) == 0 ? line + strlen(label) : NULL;
}

/* "Bytes Sent: 1024/ 300000", "Bytes received: ..." or "Xmodem sectors/kbytes sent: 16/ 2k". */
static void read_progress(struct lrzsz *run, const char *line)
{
    char *rest = NULL;
    const int64_t first = strtoll(strchr(line, ':') + 1, &rest, 10);
    const int64_t second = *rest == '/' ? strtoll(rest + 1, &rest, 10) : 0;
    const int64_t done = *rest == 'k' ? min_i64(second, INT32_MAX) * 1024 : first;
    run->is_whole |= after(line, "Bytes ") && !strstr(line, "ETA");
    if (run->is_receiving) {
        run->done = done;
        run->size = second;
    } else if (done > run->done) {
        run->done = min_i64(done, run->size);
    }
}

static void note_cause(struct lrzsz *run, const char *complaint)
{
    static const struct {
        const char *words, *meaning;
    } causes[] = {
        {"timeout", "the host did not answer"},
        {"cancel", "the host cancelled it"},
        {"ZCAN", "the host cancelled it"},
        {"sector header", "the host is not using this protocol"},
        {"CRC", "blocks were corrupted; check the speed and flow control"},
    };
    snprintf(run->cause, sizeof run->cause, "%s", complaint);
    for (size_t i = 0; i < ARRAY_LENGTH(causes); i++)
        if (strcasestr(complaint, causes[i].words))
            snprintf(run->cause, sizeof run->cause, "%s", causes[i].meaning);
}

static void read_line(struct lrzsz *run, const char *line)
{
    static const char *const routine[] = {"Sending", "Transfer ", "Blocks received", "rz waiting",
                                          "rz: ready"};
    const char *name = after(line, "Receiving: ");
    if (name) {
        slice_copy(run->name, sizeof run->name, slice_of(path_basename(name)));
        run->done = run->size = 0;
        run->is_whole = false;
        return;
    }
    if (strchr(line, ':') && (after(line, "Bytes ") || after(line + 1, "modem sectors"))) {
        read_progress(run, line);
        return;
    }
    for (size_t i = 0; i < ARRAY_LENGTH(routine); i++)
        if (after(line, routine[i]))
            return;
    run->has_skipped |= strstr(line, "skipped") != NULL;
    if (strstr(line, " removed."))
        return;
    const char *retry = after(line, "Retry ") ? strstr(line, ": ") : NULL;
    note_cause(run, retry ? retry + 2 : line);
}

static void read_messages(struct lrzsz *run)
{
    char block[4096];
    ssize_t count = 0;
    for (int turn = 0; turn < MESSAGE_READ_LIMIT && (count = read(run->messages, block, sizeof block)) > 0;
         turn++) {
        for (ssize_t i = 0; i < count; i++) {
            if (block[i] != '\r' && block[i] != '\n') {
                if (run->line_length < sizeof run->line - 1 && (run->line_length > 0 || block[i] != ' '))
                    run->line[run->line_length++] = block[i];
            } else if (run->line_length > 0) {
                run->line[run->line_length] = '\0';
                run->line_length = 0;
                read_line(run, run->line);
            }
        }
    }
}

bool lrzsz_check(struct lrzsz *run)
{
    if (run->child != 0 && waitpid(run->child, &run->status, WNOHANG) != 0)
        run->child = 0;
    read_messages(run);
    return run->child != 0;
}

/* Not SIGTERM, on which rz would delete what it has received. */
static void kill_child(struct lrzsz *run)
{
    if (run->child == 0)
        return;
    kill(run->child, SIGKILL);
    while (waitpid(run->child, &run->status, 0) < 0 && errno == EINTR)
        continue;
    run->child = 0;
    read_messages(run);
}

const char *lrzsz_failure(const struct lrzsz *run)
{
    if (run->has_skipped && !run->is_receiving)
        return "the host refused it; it may have a file of that name";
    if (run->status == 0 && !run->has_skipped)
        return NULL;
    if (WIFSIGNALED(run->status))
        return "lrzsz was killed";
    return run->cause[0] ? run->cause : "the host cancelled it, or did not answer";
}

/* Received files. */

/* A host's name must not hide a file, as in .profile, nor pass for an option or hold control characters. */
static void make_safe_name(const struct lrzsz *run, const char *given, char name[NAME_MAX + 1])
{
    snprintf(name, NAME_MAX + 1 - SUFFIX_ROOM, "%s", given);
    if (run->protocol == PROTOCOL_XMODEM)
        return;
    for (const char *at = name; *at;) {
        const size_t start = (size_t)(at - name);
        const uint32_t character = utf8_next(&at);
        if (is_control_character(character) || character == REPLACEMENT_CHARACTER ||
            (start == 0 && (character == '.' || character == '-')))
            memset(name + start, '_', (size_t)(at - name) - start);
    }
}

/* The name is claimed with O_EXCL, which every file system has, and then the file is moved onto it.
 * Returns an errno. */
static int keep_file(const struct lrzsz *run, int staging, const char *given, bool is_partial,
                     char saved[LINK_MESSAGE_SIZE])
{
    char name[NAME_MAX + 1], number[SUFFIX_ROOM] = "", path[PATH_MAX + NAME_MAX + SUFFIX_ROOM * 2];
    make_safe_name(run, given, name);
    int claim = -1;
    for (int copy = 1; claim < 0; copy++) {
        snprintf(path, sizeof path, "%s/%s%s%s", run->path, name, number, is_partial ? ".part" : "");
        claim = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
        if (claim < 0 && (errno != EEXIST || copy > COPY_LIMIT))
            return errno;
        snprintf(number, sizeof number, ".%d", copy);
    }
    /* It gets the mode of any new file, and not the host's. */
    struct stat status;
    if (fstat(claim, &status) == 0)
        fchmodat(staging, given, status.st_mode & FILE_MODE, 0);
    close(claim);
    if (renameat(staging, given, AT_FDCWD, path) != 0) {
        const int failure = errno;
        unlink(path);
        return failure;
    }
    link_append(saved, LINK_MESSAGE_SIZE, "%s%s", saved[0] ? ", " : "", path_basename(path));
    return 0;
}

static int keep_files(const struct lrzsz *run, bool has_succeeded, char saved[LINK_MESSAGE_SIZE])
{
    DIR *staging = opendir(run->staging);
    if (!staging)
        return errno;
    int failure = 0;
    for (const struct dirent *entry; !failure && (entry = readdir(staging));) {
        struct stat status;
        if (fstatat(dirfd(staging), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !S_ISREG(status.st_mode))
            continue;
        const bool is_partial = !has_succeeded && !run->is_whole && strcmp(entry->d_name, run->name) == 0;
        if (is_partial && status.st_size == 0)
            unlinkat(dirfd(staging), entry->d_name, 0);
        else
            failure = keep_file(run, dirfd(staging), entry->d_name, is_partial, saved);
    }
    closedir(staging);
    return failure || rmdir(run->staging) == 0 ? failure : errno;
}

int lrzsz_finish(struct lrzsz *run, bool has_succeeded, char saved[LINK_MESSAGE_SIZE])
{
    kill_child(run);
    if (run->data >= 0) {
        close(run->data);
        close(run->far_data);
    }
    if (run->messages >= 0)
        close(run->messages);
    run->data = run->far_data = run->messages = -1;
    saved[0] = '\0';
    return run->staging[0] ? keep_files(run, has_succeeded, saved) : 0;
}
