#include "app/saved_pages.h"

#include "app/file_names.h"

#include <errno.h>
#include <string.h>

static bool copy_file(FILE *copy, void *path)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    char bytes[BUFSIZ];
    while (!feof(file) && !ferror(file))
        fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, file), copy);
    const bool is_whole = !ferror(file);
    fclose(file);
    return is_whole;
}

/* `original` is the number of files that have the same picture, or 0: a copy is far quicker than drawing.
 * Returns an errno or 0. */
static int create_file(const struct output *output, const char *pattern, const char *path, uint32_t original)
{
    struct file_name source = file_name_of_page(pattern, original);
    const bool is_copied = original > 0 && output_file_create(path, copy_file, source.text) == 0;
    return is_copied ? 0 : output_create(output, path);
}

/* Returns whether the file got that number. */
static bool save_numbered(const struct output *output, const struct job_page *page, const char *pattern,
                          uint32_t number, uint32_t original)
{
    struct file_name name = file_name_of_page(pattern, number);
    uint32_t used = number;
    int error = 0;
    /* Another capture may take the name while the page is drawn. */
    while ((error = create_file(output, pattern, name.text, original)) == EEXIST) {
        used = file_names_next_free(output->invocation, used);
        name = file_name_of_page(pattern, used);
    }
    const bool is_printed =
        !display_is_live(output->invocation->options.display) && (page->is_live || used != page->number);
    if (error != 0)
        messages_post(output->messages, REPORT_ERROR, "%s: cannot be written: %s", name.text,
                      strerror(error));
    else if (is_printed)
        diagnostic_print("saved page %zu as %s", page->number, name.text);
    else
        messages_post(output->messages, REPORT_NOTICE, "Saved page %zu as %s", page->number, name.text);
    return error == 0 && used == number;
}

void saved_pages_add(struct saved_pages *pages, const struct output *shown, const struct job_page *page)
{
    const struct invocation *invocation = shown->invocation;
    const struct output_paths *outputs = &invocation->options.outputs;
    /* The whole page, however the user has zoomed the view. */
    const struct viewport viewport = DEFAULT_VIEWPORT;
    const struct fine_view fine = {.is_shown = options_want_fine(&invocation->options)};
    struct output output = *shown;
    output.viewport = &viewport;
    output.fine = &fine;

    uint32_t *record = &pages->file_numbers[page->number % SAVED_PAGE_LIMIT];
    const uint32_t number = file_names_next_free(invocation, pages->last_number);
    bool is_whole = true;
    *record = 0;
    const uint32_t original = pages->file_numbers[page->original % SAVED_PAGE_LIMIT];
    for (size_t i = 0; i < outputs->count; i++)
        if (file_name_is_numbered(invocation, outputs->paths[i]))
            is_whole &= save_numbered(&output, page, outputs->paths[i], number, original);
    *record = is_whole ? number : 0;
    pages->last_number = number;

    if (page->is_live && page->original == page->number)
        output_write_live_page(&output, page->number);
}
