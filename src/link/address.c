#include "link/address.h"

#include "link/transport.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *after_prefix(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncasecmp(text, prefix, length) == 0 ? text + length : NULL;
}

/* Returns what follows the host, or null if there is none. */
static const char *take_host(struct address *address, const char *text)
{
    bool is_bracketed = *text == '[';
    text += is_bracketed;
    size_t length = strcspn(text, is_bracketed ? "]" : ":/");
    if (length == 0 || length >= sizeof address->host || (is_bracketed && text[length] != ']'))
        return NULL;
    memcpy(address->host, text, length);
    return text + length + is_bracketed;
}

static bool is_end(const char *text)
{
    return *text == '\0' || strcmp(text, "/") == 0;
}

static bool take_port(struct address *address, const char *text)
{
    if (is_end(text) && address->is_telnet)
        text = ":23";
    if (*text++ != ':')
        return false;
    size_t length = strspn(text, "0123456789");
    if (length >= sizeof address->port || !is_end(text + length))
        return false;
    memcpy(address->port, text, length);
    long number = strtol(address->port, NULL, 10);
    return number >= 1 && number <= UINT16_MAX;
}

bool address_parse(struct address *address, const char *url, char error[LINK_MESSAGE_SIZE])
{
    const char *rest = after_prefix(url, "telnet://");
    *address = (struct address){.is_telnet = rest != NULL};
    if (!rest)
        rest = after_prefix(url, "tcp://");
    if (!rest)
        return link_fail(error, "%s: unknown kind of address; write telnet://HOST:PORT or tcp://HOST:PORT",
                         url);
    if (*rest != '[' && strchr(rest, ':') != strrchr(rest, ':'))
        return link_fail(error, "%s: too many colons; put an IPv6 address in brackets, as in [::1]:23", url);
    rest = take_host(address, rest);
    if (!rest)
        return link_fail(error, "%s: no usable host name; write HOST:PORT after the slashes", url);
    if (!take_port(address, rest))
        return link_fail(error, "%s: no usable port; end it with a colon and a number from 1 to 65535", url);
    return true;
}
