/* One run of lrzsz's sz or rz: its process, what it reports, and the files that it receives. */
#ifndef LINK_LRZSZ_H
#define LINK_LRZSZ_H

#include "link/link.h"

#include <limits.h>
#include <sys/types.h>

enum { LRZSZ_LINE_SIZE = NAME_MAX + 64 };

struct lrzsz {
    enum file_protocol protocol;
    bool is_receiving;
    bool needs_window;  /* TCP holds megabytes, which would all have to pass before a block is repeated */
    bool needs_escapes; /* of control codes, since telnet servers lose some */
    char program[PATH_MAX];
    char path[PATH_MAX];    /* the file to send, or the directory to receive into */
    char staging[PATH_MAX]; /* a private directory in that one, where rz writes; or empty */

    pid_t child;  /* 0 before it starts, and once it has ended */
    int status;   /* then, as from waitpid */
    int data;     /* a socket to its standard input and output, or -1 */
    int far_data; /* its own end of that, kept for what it leaves unread; or -1 */
    int messages; /* its standard error, or -1 */

    char name[NAME_MAX + 1];     /* of the current file; empty until the host has given one */
    int64_t done, size;          /* of that file; 0 where unknown */
    bool is_whole;               /* that file has been received, or acknowledged, to its end */
    bool has_skipped;            /* the receiver refused a file, which is no failure to sz */
    char cause[LRZSZ_LINE_SIZE]; /* its last complaint */
    char line[LRZSZ_LINE_SIZE];  /* of its messages, so far */
    size_t line_length;
};

/* Checks all that can be known beforehand. `path` is as for link_start_transfer. */
bool lrzsz_prepare(struct lrzsz *run, enum file_protocol protocol, bool is_receiving, const char *path,
                   char error[LINK_MESSAGE_SIZE]);
/* A failure leaves its `cause`. */
bool lrzsz_start(struct lrzsz *run);
/* Reads what it has reported, and returns whether it is still running. */
bool lrzsz_check(struct lrzsz *run);
/* Null if it ended well; else why not. */
const char *lrzsz_failure(const struct lrzsz *run);

/* Frees it, and moves received files to names that are free, which it lists in `saved`. A file that was cut
 * short gets ".part". Returns 0, or the errno for which some stay in `staging`. */
int lrzsz_finish(struct lrzsz *run, bool has_succeeded, char saved[LINK_MESSAGE_SIZE]);

#endif
