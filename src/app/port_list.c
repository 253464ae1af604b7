#include "app/port_list.h"

#include "base/utf8.h"
#include "cli/diagnostic.h"
#include "link/ports.h"

#include <stdlib.h>

static void print_port(void *context, const struct port_entry *port)
{
    (void)context;
    char line[MESSAGE_SIZE];
    char printable[MESSAGE_SIZE];
    snprintf(line, sizeof line, "%-16s  %s%s%s", port->path, port->description[0] ? port->description : "-",
             port->stable_path[0] ? "  " : "", port->stable_path);
    utf8_copy_printable(printable, sizeof printable, line);
    puts(printable);
}

int port_list_run(void)
{
    char error[LINK_MESSAGE_SIZE];
    const int count = ports_list(print_port, NULL, error);
    if (count <= 0)
        diagnostic_print("%s", count < 0 ? error : "no serial port was found; is the adapter plugged in?");
    return count < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
