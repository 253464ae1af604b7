/* File names as text. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include <stdio.h>
#include <string.h>

/* What follows the last slash, which may be nothing. POSIX's basename may change its argument. */
static inline const char *path_basename(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* For a name that no shell has seen: a leading ~/ becomes `home`, unless that is null. Returns the length
 * that it needs, as snprintf does. */
static inline size_t path_expand_home(char *path, size_t size, const char *name, const char *home)
{
    const int length = home && strncmp(name, "~/", 2) == 0 ? snprintf(path, size, "%s%s", home, name + 1)
                                                           : snprintf(path, size, "%s", name);
    return (size_t)length;
}

#endif
