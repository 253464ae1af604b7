#include "terminal/trust.h"

#include "terminal/state.h"

bool trust_is_given(const struct terminal *terminal)
{
    return !terminal->host_acts || terminal->settings.trust_host || terminal->settings.host == HOST_HP;
}

bool trust_allows(struct terminal *terminal, const char *request)
{
    if (trust_is_given(terminal))
        return true;
    report(&terminal->port.reporter,
           terminal_needs_hint(terminal, HINT_TRUST) ? REPORT_WARNING : REPORT_NOTICE,
           "refused the host (%s); --trust-host allows it", request);
    return false;
}

bool trust_obey(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host)
{
    const bool host_acted = terminal->host_acts;
    terminal->host_acts |= as_host;
    const bool was_obeyed = parser_feed_local(terminal, bytes, length);
    terminal->host_acts = host_acted;
    return was_obeyed;
}
