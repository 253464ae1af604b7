/* The list of ports, as the real libserialport reads it from a sysfs of our making. */
#include "link/fake_port.h"
#include "link/rig.h"

#include "link/transport.h"

#include <libserialport.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *make_way(const struct link_rig *rig, const char *name)
{
    char path[RIG_PATH_SIZE];
    snprintf(path, sizeof path, "%s", rig_path(rig, name));
    for (char *slash = path + strlen(rig->directory); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    return rig_path(rig, name);
}

static void make_sysfs(const struct link_rig *rig)
{
    static const char *const links[][2] = {
        {"sys/class/tty/ttyUSB10", "../../usb1/tty"},
        {"sys/class/tty/ttyUSB2", "../../usb1/tty"},
        {"sys/class/tty/ttyAMA0", "../../platform/tty"},
        {"sys/class/tty/tty1", "../../virtual/tty"},
        {"dev/serial/by-id/usb-Acme_Cable_A1-if00-port0", "../../ttyUSB2"},
    };
    static const char *const files[][2] = {
        {"sys/usb1/tty/busnum", "1\n"},      {"sys/usb1/tty/devnum", "2\n"},
        {"sys/usb1/tty/idVendor", "0403\n"}, {"sys/usb1/tty/idProduct", "6001\n"},
        {"sys/usb1/tty/product", "Cable\n"}, {"sys/usb1/tty/serial", "A1\n"},
        {"sys/usb1/tty/device/uevent", ""},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(links); i++)
        assert_int_equal(symlink(links[i][1], make_way(rig, links[i][0])), 0);
    for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
        make_way(rig, files[i][0]);
        rig_write_file(rig, files[i][0], files[i][1], strlen(files[i][1]));
    }
}

static void print_port(void *context, const struct port_entry *port)
{
    struct link_rig *rig = context;
    const char *stable = strstr(port->stable_path, "/dev/serial/");
    link_append(rig->notices, sizeof rig->notices, "%s|%s|%s\n", port->path, port->description,
                stable ? stable : "");
}

static void ports_are_listed_in_order_with_their_stable_names(void **state)
{
    struct link_rig *rig = *state;
    fake_port.root = rig->directory;
    make_sysfs(rig);

    /* A listing opens built-in ports, so first be sure that the library sees our tree and not the machine. */
    struct sp_port *port = NULL;
    assert_int_equal(sp_get_port_by_name("/dev/ttyUSB10", &port), SP_OK);
    assert_string_equal(sp_get_port_usb_product(port), "Cable");
    sp_free_port(port);

    assert_int_equal(ports_list(print_port, rig, rig->error), 3);
    assert_string_equal(
        rig->notices,
        "/dev/ttyAMA0|built-in port|\n"
        "/dev/ttyUSB2|Cable - A1 (USB 0403:6001)|/dev/serial/by-id/usb-Acme_Cable_A1-if00-port0\n"
        "/dev/ttyUSB10|Cable - A1 (USB 0403:6001)|\n");

    fake_port.root = NULL;
    assert_int_equal(ports_list(print_port, rig, rig->error), -1);
    assert_holds(rig->error, "check that /sys is mounted");
}

int main(void)
{
    const struct CMUnitTest tests[] = {RIG_TEST(ports_are_listed_in_order_with_their_stable_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
