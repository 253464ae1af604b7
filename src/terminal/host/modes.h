/* Setting straps and latching modes, and resets. */
#ifndef TERMINAL_HOST_MODES_H
#define TERMINAL_HOST_MODES_H

#include "terminal/state.h"

void strap_set(struct terminal *terminal, enum strap strap, bool open);
void mode_set(struct terminal *terminal, enum mode mode, bool on);

enum tek_mode modes_tek(const struct terminal *terminal);

/* Sets straps and modes from the settings: those that differ from `old`, or all if that is null. */
void modes_configure(struct terminal *terminal, const struct terminal_settings *old);

void terminal_reset(struct terminal *terminal, enum reset_kind kind);

extern const struct family latch_family, strap_family, lock_family, video_family, prefix_family;

#endif
