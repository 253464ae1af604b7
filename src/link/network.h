/* telnet://HOST[:PORT] and tcp://HOST:PORT. An IPv6 address is written in brackets. */
#ifndef LINK_NETWORK_H
#define LINK_NETWORK_H

#include "link/link.h"

enum { ADDRESS_HOST_SIZE = 256, ADDRESS_PORT_SIZE = 6 };

struct network_address {
    bool is_telnet;
    char host[ADDRESS_HOST_SIZE];
    char port[ADDRESS_PORT_SIZE];
};

bool address_parse(struct network_address *address, const char *url, char error[LINK_MESSAGE_SIZE]);

#endif
