/* term2648 ports. */
#ifndef APP_PORT_LIST_H
#define APP_PORT_LIST_H

struct invocation;

int port_list_run(struct invocation *invocation);

#endif
