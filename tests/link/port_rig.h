/* The rig with a serial line, which is either a fake UART under libserialport or a plain pty. */
#ifndef TESTS_LINK_PORT_RIG_H
#define TESTS_LINK_PORT_RIG_H

#include "link/fake_port.h"
#include "link/rig.h"

int port_set_up_uart(void **state);
int port_set_up_pty(void **state);
#define ON_UART(name) ((struct CMUnitTest){#name " (UART)", name, port_set_up_uart, rig_tear_down, NULL})
#define ON_PTY(name) ((struct CMUnitTest){#name " (pty)", name, port_set_up_pty, rig_tear_down, NULL})
#define ON_BOTH(name) ON_UART(name), ON_PTY(name)

void port_open(struct link_rig *rig);
void port_expect_library_for_uart(struct link_rig *rig);
struct termios port_modes(const struct link_rig *rig);

#endif
