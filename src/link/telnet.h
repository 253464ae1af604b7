/* The telnet protocol on one connection. What it has to send goes to the link's sender. */
#ifndef LINK_TELNET_H
#define LINK_TELNET_H

#include "link/link.h"

struct telnet_session;

/* Null when memory runs out. */
struct telnet_session *telnet_session_create(struct link *link);
void telnet_session_destroy(struct telnet_session *session);

/* Leaves only the host's data in `bytes`, and shortens `length` to match. False if the server has made
 * a fatal protocol error. */
bool telnet_session_decode(struct telnet_session *session, uint8_t *bytes, size_t *length);
/* Both return false if the queue is full. `lf_may_follow` keeps a CR LF whole across two calls. */
bool telnet_session_encode(struct telnet_session *session, const uint8_t *bytes, size_t length,
                           bool lf_may_follow);
bool telnet_session_send_break(struct telnet_session *session);
/* Sends the size in the link's setup, if the server has asked for it (NAWS). */
void telnet_session_send_size(struct telnet_session *session);

#endif
