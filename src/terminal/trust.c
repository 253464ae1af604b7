#include "terminal/trust.h"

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
    if (terminal->host_acts && terminal_has_unix_host(terminal) && warn_once(terminal, WARNING_HP_HOST))
        report(&terminal->port.reporter, REPORT_WARNING, "the host behaves like an HP system; try --host hp");
}
