#include "app/actions.h"

#include "app/session.h"

static void say(struct session *session, const char *notice)
{
    messages_post(&session->messages, REPORT_NOTICE, "%s", notice);
}

void action_quit(struct session *session)
{
    session->must_quit = true;
}

void action_full_screen(struct session *session)
{
    struct display *display = session->viewer.display;
    if (display->toggle_full_screen)
        display->toggle_full_screen(display);
    else
        say(session, "Only a window can fill the screen");
}

void action_scroll_back(struct session *session)
{
    terminal_scroll_back(session->terminal, SCREEN_ROWS / 2);
}

void action_scroll_forward(struct session *session)
{
    terminal_scroll_back(session->terminal, -SCREEN_ROWS / 2);
}

/* Hours of pauses and self-tests may be waiting, each of which would lock the keyboard again. */
void action_hard_reset(struct session *session)
{
    if (session_has_host(session))
        input_drop_backlog(session);
    terminal_key(session->terminal, (struct key){.code = HP_HARD_RESET});
}

void action_break(struct session *session)
{
    const bool is_sent = session->input.link && link_send_break(session->input.link);
    say(session, is_sent ? "BREAK sent" : "This link cannot send a BREAK");
}

static void switch_modem_line(struct session *session, enum modem_line line)
{
    if (!session->input.link || !link_toggle_modem_line(session->input.link, line))
        say(session, "This link has no such modem line to switch");
}

void action_switch_dtr(struct session *session)
{
    switch_modem_line(session, MODEM_DTR);
}

void action_switch_rts(struct session *session)
{
    switch_modem_line(session, MODEM_RTS);
}

void action_cancel_sending(struct session *session)
{
    struct link *link = session->input.link;
    if (link && link_is_sending(link))
        link_cancel_sending(link);
    else
        say(session, "Nothing is waiting to be sent");
}
