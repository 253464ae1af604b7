#include "link/line.h"

#include "link/transport.h"

enum { FEWEST_DATA_BITS = 5, MOST_DATA_BITS = 8, XON = 0x11, XOFF = 0x13 };

#define PARITY_FLAGS (PARENB | PARODD | CMSPAR)

static const tcflag_t size_flags[] = {CS5, CS6, CS7, CS8};

static const struct {
    char letter;
    tcflag_t flags;
} parities[] = {
    [PARITY_NONE] = {'N', 0},
    [PARITY_EVEN] = {'E', PARENB},
    [PARITY_ODD] = {'O', PARENB | PARODD},
    [PARITY_MARK] = {'M', PARENB | CMSPAR | PARODD},
    [PARITY_SPACE] = {'S', PARENB | CMSPAR},
};

static const struct {
    const char *label;
    tcflag_t input_flags, control_flags;
} flows[] = {
    [FLOW_NONE] = {"", 0, 0},
    [FLOW_XONXOFF] = {" XON/XOFF", IXON | IXOFF, 0},
    [FLOW_RTSCTS] = {" RTS/CTS", 0, CRTSCTS},
};

static const struct {
    tcflag_t flags;
    const char *name;
} refusable[] = {
    {CSIZE, "number of data bits"},
    {PARITY_FLAGS, "parity"},
    {CSTOPB, "number of stop bits"},
    {CRTSCTS, "flow control"},
};

bool line_check(const struct line_settings *line, char error[LINK_MESSAGE_SIZE])
{
    if (line->baud <= 0)
        return link_fail(error, "a speed of %d baud is impossible; give one above 0", line->baud);
    if (line->data_bits < FEWEST_DATA_BITS || line->data_bits > MOST_DATA_BITS)
        return link_fail(error, "%d data bits are impossible; give 5 to 8", line->data_bits);
    if (line->stop_bits != 1 && line->stop_bits != 2)
        return link_fail(error, "%d stop bits are impossible; give 1 or 2", line->stop_bits);
    return true;
}

/* Every flag is set afresh: an inherited IXON, for one, would swallow the DC1 of HP's handshake.
 * Parity is sent but not checked, so that a wrong setting garbles the screen and does not blank it. */
void line_set_modes(const struct line_settings *line, struct termios *modes)
{
    modes->c_iflag = IGNBRK | flows[line->flow].input_flags | (line->data_bits < MOST_DATA_BITS ? ISTRIP : 0);
    modes->c_oflag = 0;
    modes->c_lflag = 0;
    modes->c_cflag &= ~(tcflag_t)(CSIZE | PARITY_FLAGS | CSTOPB | CRTSCTS);
    modes->c_cflag |= CLOCAL | CREAD | size_flags[line->data_bits - FEWEST_DATA_BITS] |
                      parities[line->parity].flags | (line->stop_bits == 2 ? CSTOPB : 0) |
                      flows[line->flow].control_flags;
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
    modes->c_cc[VSTART] = XON;
    modes->c_cc[VSTOP] = XOFF;
}

const char *line_find_refusal(const struct termios *wanted, const struct termios *actual)
{
    for (size_t i = 0; i < sizeof refusable / sizeof *refusable; i++)
        if ((wanted->c_cflag ^ actual->c_cflag) & refusable[i].flags)
            return refusable[i].name;
    return NULL;
}

int64_t line_byte_time(const struct line_settings *line)
{
    int64_t bits = 1 + (line->data_bits > 0 ? line->data_bits : MOST_DATA_BITS) +
                   (line->parity != PARITY_NONE) + (line->stop_bits == 2 ? 2 : 1);
    return bits * 1000000000 / line->baud;
}

void line_describe(const struct line_settings *line, char *text, size_t size)
{
    link_append(text, size, " %d %d%c%d%s", line->baud, line->data_bits, parities[line->parity].letter,
                line->stop_bits, flows[line->flow].label);
}
