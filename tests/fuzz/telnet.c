/* Whatever a telnet server sends, decoding stays within the bytes that came. */
#include "link/telnet.h"
#include "link/transport.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct link link = {.setup = {.terminal_type = "hp2648", .fallback_type = "vt100"}};
    struct telnet_session *session = telnet_session_create(&link);
    uint8_t *bytes = malloc(size + 1);
    if (!session || !bytes)
        abort();
    memcpy(bytes, data, size);
    size_t length = size;
    telnet_session_decode(session, bytes, &length);
    if (length > size)
        abort();
    telnet_session_encode(session, bytes, length, size % 2 == 0);
    free(bytes);
    telnet_session_destroy(session);
    queue_clear(&link.sender.wire);
    return 0;
}
