/* term2648 ports. */
#ifndef APP_PORT_LIST_H
#define APP_PORT_LIST_H

int port_list_run(void);

#endif
