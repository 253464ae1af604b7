#include "link/port_rig.h"

#include <string.h>

int port_set_up_uart(void **state)
{
    fake_port = (struct fake_port){.is_uart = true};
    return rig_set_up(state);
}

int port_set_up_pty(void **state)
{
    fake_port = (struct fake_port){0};
    return rig_set_up(state);
}

/* The modem lines are shown only if libserialport has opened the port. */
void port_expect_library_for_uart(struct link_rig *rig)
{
    assert_int_equal(strstr(rig_status(rig), "DTR") != NULL, fake_port.is_uart);
}

void port_open(struct link_rig *rig)
{
    rig_open_line(rig);
    port_expect_library_for_uart(rig);
}

struct termios port_modes(const struct link_rig *rig)
{
    struct termios modes = {0};
    assert_int_equal(tcgetattr(rig->far_end, &modes), 0);
    return modes;
}
