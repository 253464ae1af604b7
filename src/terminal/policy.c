#include "terminal/policy.h"

/* Rates are tokens a millisecond, and times are milliseconds. */
enum {
    REQUEST_CAPACITY = 20000000,
    REQUEST_RATE = 2000,
    FREE_WITH_REQUEST = 500, /* so that going from field to field never adds up, however fast */
    WARNING_INTERVAL = 1000,
    DRAWING_CAPACITY = 200000000,
    DRAWING_RATE = 100000,
    DRAWING_DELAY = 30,
    TEXT_LOG_CAPACITY = 16000000,
    TEXT_LOG_RATE = 1000, /* beside what input earns, in transcript.c */
};

bool warn_once(struct terminal *terminal, enum warning warning)
{
    const bool is_new = !(terminal->warnings_given & warning);
    terminal->warnings_given |= warning;
    return is_new;
}

bool trust_is_given(const struct terminal *terminal)
{
    return !terminal->host_acts || terminal->settings.trust_host || terminal->settings.host == HOST_HP;
}

bool trust_allows(struct terminal *terminal, const char *request)
{
    if (trust_is_given(terminal))
        return true;
    report(&terminal->port.reporter, warn_once(terminal, WARNING_TRUST) ? REPORT_WARNING : REPORT_NOTICE,
           "refused the host (%s); --trust-host allows it", request);
    return false;
}

void warn_of_hp_host(struct terminal *terminal)
{
    static const char warning[] = "the host behaves like an HP system; try --host hp";
    if (!terminal->host_acts || !terminal_has_unix_host(terminal) || !warn_once(terminal, WARNING_HP_HOST))
        return;
    if (terminal_obeys_ansi(terminal))
        TERMINAL_WARNING(terminal, "%s, or %s to reset", warning, terminal_command_key(terminal, 'r').text);
    else
        TERMINAL_WARNING(terminal, "%s", warning);
}

void notice_host_mode(struct terminal *terminal, const char *what)
{
    if (terminal->host_acts && terminal_emulation(terminal) == EMULATION_AUTO)
        TERMINAL_NOTICE(terminal, "the host has %s; %s undoes that", what,
                        terminal_command_key(terminal, 'r').text);
}

void rate_limit_start(struct terminal *terminal)
{
    terminal->request_limit = token_bucket_full(REQUEST_CAPACITY);
    terminal->drawing_limit = token_bucket_full(DRAWING_CAPACITY);
    terminal->text_log_limit = token_bucket_full(TEXT_LOG_CAPACITY);
}

void rate_limit_refill(struct terminal *terminal, int64_t milliseconds)
{
    milliseconds = min_i64(milliseconds, INT32_MAX);
    token_bucket_refill(&terminal->request_limit, milliseconds * REQUEST_RATE);
    if (terminal->port.transmit) /* the log of a recording must not depend on the machine's speed */
        token_bucket_refill(&terminal->text_log_limit, milliseconds * TEXT_LOG_RATE);
    drawing_refill(terminal, milliseconds);
}

void drawing_refill(struct terminal *terminal, int64_t milliseconds)
{
    token_bucket_refill(&terminal->drawing_limit, milliseconds * DRAWING_RATE);
}

bool rate_limit_allows(struct terminal *terminal, const char *request)
{
    if (token_bucket_allows(&terminal->request_limit) || !terminal->host_acts) {
        token_bucket_refill(&terminal->request_limit, FREE_WITH_REQUEST);
        return true;
    }
    if (terminal->now >= terminal->next_limit_warning) {
        terminal->next_limit_warning = terminal->now + WARNING_INTERVAL;
        TERMINAL_WARNING(terminal, "skipped %s: the host asks for too many; it must pause", request);
    }
    return false;
}

void drawing_defer(struct terminal *terminal, void (*catch_up)(struct terminal *terminal))
{
    void (*const earlier)(struct terminal *) = terminal->deferred_drawing;
    terminal->deferred_drawing = catch_up;
    if (earlier && earlier != catch_up)
        earlier(terminal);
}

int64_t drawing_refilled_at(const struct terminal *terminal)
{
    return terminal->now - min_i64(terminal->drawing_limit.tokens, 0) / DRAWING_RATE;
}

int64_t drawing_deadline(const struct terminal *terminal)
{
    return drawing_refilled_at(terminal) + DRAWING_DELAY;
}

void drawing_throttle(struct terminal *terminal, int64_t tokens)
{
    work_charge(terminal, tokens);
    token_bucket_spend(&terminal->drawing_limit, tokens);
    if (tokens > 0 && terminal->host_acts && !terminal_is_busy(terminal))
        hold_host_until(terminal, drawing_refilled_at(terminal));
}
