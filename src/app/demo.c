#include "app/demo.h"

#include "app/demo_tour.h"
#include "app/session.h"
#include "app/stroke_demo.h"

#include <stdlib.h>
#include <string.h>

static const struct picture_maker {
    const char *name;
    const char *title;
    void (*write)(FILE *host);
} pictures[] = {
    {"terminal", "demo: the terminal; Space shows the next", demo_write_tour},
    {"spectrum", "demo: a spectrum analyser in 1345A words", stroke_demo_write_spectrum},
    {"smith", "demo: a Smith chart in 1345A words", stroke_demo_write_smith_chart},
};

/* The number of pictures if there is no such one. */
static size_t chosen_picture(const struct invocation *invocation)
{
    size_t index = 0;
    while (invocation->operand_count > 0 && index < ARRAY_LENGTH(pictures) &&
           strcmp(pictures[index].name, invocation->operands[0]) != 0)
        index++;
    return index;
}

bool demo_check(const struct invocation *invocation)
{
    if (chosen_picture(invocation) < ARRAY_LENGTH(pictures))
        return true;
    complain("there is no demo '%s'; see 'term2648 demo --help'", invocation->operands[0]);
    return false;
}

static bool show(struct session *session, size_t index)
{
    char *stream = NULL;
    size_t length = 0;
    FILE *host = open_memstream(&stream, &length);
    if (host)
        pictures[index].write(host);
    const bool is_made = host && fclose(host) == 0;
    if (is_made) {
        terminal_key(session->terminal, (struct key){.code = HP_HARD_RESET});
        terminal_receive(session->terminal, (const uint8_t *)stream, length);
        session->input.name = pictures[index].title;
        session->demo_picture = index;
    } else {
        messages_post(&session->messages, REPORT_ERROR, "there is no memory for the demo");
    }
    free(stream);
    return is_made;
}

bool demo_start(struct session *session)
{
    return show(session, chosen_picture(session->invocation));
}

void demo_show_next(struct session *session)
{
    show(session, (session->demo_picture + 1) % ARRAY_LENGTH(pictures));
}
