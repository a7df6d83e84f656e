/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The shell's HDMI registers and sequencer, a transfer at a time. Times are in nanoseconds. */
#ifndef MODEL_HDMI_H
#define MODEL_HDMI_H

#include "../hdmi/adv7513.h"

struct model_hdmi {
	struct adv7513 *chip;
	uint32_t control, reset_control, status, transfer;
	bool in_reset, update;

	enum { HDMI_IDLE, HDMI_EVENTS, HDMI_CLEAR, HDMI_STATE, HDMI_SET_UP, HDMI_SERVE } step;
	unsigned int index;
	bool updating, hot_plug, plugged;
	double round_due, transfer_end;
};

void model_hdmi_init(struct model_hdmi *hdmi, struct adv7513 *chip, unsigned int reset_mode,
		     bool add_on);
void model_hdmi_hold_reset(struct model_hdmi *hdmi, bool held, double now);
uint32_t model_hdmi_read(const struct model_hdmi *hdmi, uint32_t offset);
void model_hdmi_write(struct model_hdmi *hdmi, uint32_t offset, uint32_t value, double now);

/* Call model_hdmi_update() no later than model_hdmi_next_event(). */
double model_hdmi_next_event(const struct model_hdmi *hdmi);
void model_hdmi_update(struct model_hdmi *hdmi, double now);

#endif
