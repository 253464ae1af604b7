#include "jobs/terminal/file_prompt.h"

#include "base/path.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void file_prompt_path(const char *typed, char path[PATH_MAX])
{
    path_expand_home(path, PATH_MAX, typed, getenv("HOME"));
}

/* As in a shell, hidden files are offered only once their dot is typed. */
static bool is_candidate(const char *name, const char *start)
{
    return strncmp(name, start, strlen(start)) == 0 && (name[0] != '.' || start[0] == '.') &&
           strcmp(name, ".") != 0;
}

static void offer_entries(const char *typed, enum prompt_kind kind, struct menu_completion *completion)
{
    const char *slash = strrchr(typed, '/'), *start = slash ? slash + 1 : typed;
    char typed_directory[MENU_VALUE_SIZE], path[PATH_MAX];
    snprintf(typed_directory, sizeof typed_directory, "%.*s", (int)(start - typed), typed);
    file_prompt_path(slash ? typed_directory : ".", path);
    completion->start = (size_t)(start - typed);
    DIR *directory = opendir(path);
    if (!directory)
        return;
    for (const struct dirent *entry; (entry = readdir(directory)) != NULL;) {
        if (!is_candidate(entry->d_name, start))
            continue;
        struct stat status;
        const bool is_directory =
            fstatat(dirfd(directory), entry->d_name, &status, 0) == 0 && S_ISDIR(status.st_mode);
        char name[sizeof entry->d_name + 1];
        snprintf(name, sizeof name, "%s%s", entry->d_name, is_directory ? "/" : "");
        if (is_directory || kind == PROMPT_FILE)
            menu_offer(completion, name);
    }
    closedir(directory);
}

static void complete_file(const char *typed, struct menu_completion *completion)
{
    offer_entries(typed, PROMPT_FILE, completion);
}

static void complete_directory(const char *typed, struct menu_completion *completion)
{
    offer_entries(typed, PROMPT_DIRECTORY, completion);
}

struct menu_field *file_prompt_add(struct menu *menu, const char *label, const char *value,
                                   enum prompt_kind kind)
{
    struct menu_field *field = menu_add(menu, label, value);
    field->complete = kind == PROMPT_FILE ? complete_file : complete_directory;
    return field;
}
