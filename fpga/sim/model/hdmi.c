// SPDX-License-Identifier: GPL-2.0-or-later
#include "hdmi.h"
#include "regs.h"

#define POWER_UP_NS	200e6
#define ROUND_NS	50e6
#define WRITE_NS	292500
#define READ_NS		392500

#define CHIP		0x39
#define EVENTS		0x96
#define  HOT_PLUG_EVENT	0x80
#define STATE		0x42
#define  HOT_PLUG	0x40

#define SET_UP_WRITES	27
#define CONTROL_MASK	(FVGA_HDMI_CONTROL_ENABLE | FVGA_HDMI_CONTROL_PACKETS | \
			 FVGA_HDMI_CONTROL_REPEAT_LOG2 | FVGA_HDMI_CONTROL_VIC)
#define TRANSFER_MASK	(FVGA_HDMI_TRANSFER_READ | FVGA_HDMI_TRANSFER_DEVICE | \
			 FVGA_HDMI_TRANSFER_INDEX | FVGA_HDMI_TRANSFER_VALUE)

/* The register in the high byte, and its value in the low one. */
static uint16_t set_up_write(uint32_t control, unsigned int index)
{
	unsigned int repeat = FIELD_GET(FVGA_HDMI_CONTROL_REPEAT_LOG2, control);
	bool packets = control & FVGA_HDMI_CONTROL_PACKETS;
	const uint16_t writes[SET_UP_WRITES] = {
		0xd6c0, 0x4110,
		0x9803, 0x9ae0, 0x9c30, 0x9d61, 0xa2a4, 0xa3a4, 0xe0d0, 0xf900,
		0x1500, 0x1638, 0x1700, 0x1846, 0x4800, 0xba60, 0xd500,
		0x3bc0 | repeat << 3 | (packets ? repeat << 1 : 0),
		0x3c00 | FIELD_GET(FVGA_HDMI_CONTROL_VIC, control),
		0x4000, 0x4411, 0x5510, 0x5608, 0x5708, 0x4a80,
		packets ? 0xaf06 : 0xaf04,
		control & FVGA_HDMI_CONTROL_ENABLE ? 0xa100 : 0xa13c,
	};

	return writes[index];
}

/* What the step sends, laid out as in FVGA_HDMI_TRANSFER. */
static uint32_t current_transfer(const struct model_hdmi *hdmi)
{
	switch (hdmi->step) {
	case HDMI_EVENTS:
		return FVGA_HDMI_TRANSFER_READ | CHIP << 16 | EVENTS << 8;
	case HDMI_CLEAR:
		return CHIP << 16 | EVENTS << 8 | (hdmi->hot_plug ? HOT_PLUG_EVENT : 0);
	case HDMI_STATE:
		return FVGA_HDMI_TRANSFER_READ | CHIP << 16 | STATE << 8;
	case HDMI_SET_UP:
		return CHIP << 16 | set_up_write(hdmi->control, hdmi->index);
	default:
		return hdmi->transfer;
	}
}

static void start(struct model_hdmi *hdmi, int step, double now)
{
	hdmi->step = step;
	hdmi->transfer_end = now +
			     (current_transfer(hdmi) & FVGA_HDMI_TRANSFER_READ ? READ_NS : WRITE_NS);
}

static bool screen_may_differ(const struct model_hdmi *hdmi)
{
	return !(hdmi->status & FVGA_HDMI_STATUS_READY) || hdmi->hot_plug ||
	       hdmi->plugged != !!(hdmi->status & FVGA_HDMI_STATUS_PLUGGED);
}

static void finish_round(struct model_hdmi *hdmi, enum adv7513_answer answer)
{
	uint32_t status = hdmi->status & (FVGA_HDMI_STATUS_ADD_ON | FVGA_HDMI_STATUS_CHANGED);

	if (answer == ADV7513_ACK ? screen_may_differ(hdmi) : hdmi->status & FVGA_HDMI_STATUS_READY)
		status |= FVGA_HDMI_STATUS_CHANGED;
	if (answer == ADV7513_ACK)
		status |= FVGA_HDMI_STATUS_READY | (hdmi->plugged ? FVGA_HDMI_STATUS_PLUGGED : 0);
	else
		status |= answer == ADV7513_STUCK ? FVGA_HDMI_STATUS_STUCK : FVGA_HDMI_STATUS_NO_ACK;
	hdmi->status = status;
	hdmi->updating = false;
	hdmi->step = HDMI_IDLE;
}

static void end_transfer(struct model_hdmi *hdmi, double now)
{
	uint32_t transfer = current_transfer(hdmi) & TRANSFER_MASK;
	uint8_t value = FIELD_GET(FVGA_HDMI_TRANSFER_VALUE, transfer);
	enum adv7513_answer answer =
		adv7513_transfer(hdmi->chip, now, FIELD_GET(FVGA_HDMI_TRANSFER_DEVICE, transfer),
				 FIELD_GET(FVGA_HDMI_TRANSFER_INDEX, transfer),
				 transfer & FVGA_HDMI_TRANSFER_READ, &value);

	if (hdmi->step == HDMI_SERVE) {
		hdmi->transfer = (transfer & ~FVGA_HDMI_TRANSFER_VALUE) | value |
				 (answer == ADV7513_ACK ? 0 : FVGA_HDMI_TRANSFER_FAILED);
		hdmi->step = HDMI_IDLE;
		return;
	}

	if (hdmi->step == HDMI_EVENTS)
		hdmi->hot_plug = value & HOT_PLUG_EVENT;
	if (hdmi->step == HDMI_STATE)
		hdmi->plugged = value & HOT_PLUG;
	hdmi->index = hdmi->step == HDMI_SET_UP ? hdmi->index + 1 : 0;

	if (answer != ADV7513_ACK || hdmi->index == SET_UP_WRITES ||
	    (hdmi->step == HDMI_STATE && !hdmi->updating && !screen_may_differ(hdmi)))
		finish_round(hdmi, answer);
	else
		start(hdmi, hdmi->step == HDMI_SET_UP ? HDMI_SET_UP : hdmi->step + 1, now);
}

void model_hdmi_update(struct model_hdmi *hdmi, double now)
{
	if (hdmi->step != HDMI_IDLE && now >= hdmi->transfer_end)
		end_transfer(hdmi, now);
	if (hdmi->step != HDMI_IDLE || now < POWER_UP_NS)
		return;

	if (hdmi->update || now >= hdmi->round_due) {
		hdmi->updating = hdmi->update;
		hdmi->update = false;
		hdmi->round_due = now + ROUND_NS;
		start(hdmi, HDMI_EVENTS, now);
	} else if (hdmi->transfer & FVGA_HDMI_TRANSFER_PENDING) {
		start(hdmi, HDMI_SERVE, now);
	}
}

double model_hdmi_next_event(const struct model_hdmi *hdmi)
{
	return hdmi->step == HDMI_IDLE ? hdmi->round_due : hdmi->transfer_end;
}

static void set_control(struct model_hdmi *hdmi, uint32_t control, double now)
{
	hdmi->update |= control != hdmi->control;
	hdmi->control = control;
	model_hdmi_update(hdmi, now);
}

void model_hdmi_init(struct model_hdmi *hdmi, struct adv7513 *chip, unsigned int reset_mode,
		     bool add_on)
{
	static const uint32_t controls[] = {
		[FVGA_RESET_MODE_VGA] = FVGA_HDMI_CONTROL_ENABLE,
		[FVGA_RESET_MODE_NTSC] = FVGA_HDMI_CONTROL_ENABLE | 1 << 4,
		[FVGA_RESET_MODE_PAL] = FVGA_HDMI_CONTROL_ENABLE | 1 << 4,
		[FVGA_RESET_MODE_OFF] = 0,
	};

	*hdmi = (struct model_hdmi){
		.chip = chip,
		.control = controls[reset_mode],
		.reset_control = controls[reset_mode],
		.status = add_on ? FVGA_HDMI_STATUS_ADD_ON : 0,
		.update = true,
		.round_due = POWER_UP_NS,
	};
}

void model_hdmi_hold_reset(struct model_hdmi *hdmi, bool held, double now)
{
	hdmi->in_reset = held;
	if (held)
		set_control(hdmi, hdmi->reset_control, now);
}

uint32_t model_hdmi_read(const struct model_hdmi *hdmi, uint32_t offset)
{
	switch (offset) {
	case FVGA_HDMI_ID:
		return FVGA_HDMI_ID_RESET;
	case FVGA_HDMI_STATUS:
		return hdmi->status | (hdmi->update || hdmi->updating ? FVGA_HDMI_STATUS_BUSY : 0);
	case FVGA_HDMI_CONTROL:
		return hdmi->control;
	case FVGA_HDMI_TRANSFER:
		return hdmi->transfer;
	default:
		return 0;
	}
}

void model_hdmi_write(struct model_hdmi *hdmi, uint32_t offset, uint32_t value, double now)
{
	if (offset == FVGA_HDMI_STATUS) {
		hdmi->status &= ~(value & FVGA_HDMI_STATUS_CHANGED);
	} else if (offset == FVGA_HDMI_CONTROL && !hdmi->in_reset) {
		set_control(hdmi, value & CONTROL_MASK, now);
	} else if (offset == FVGA_HDMI_TRANSFER && !(hdmi->transfer & FVGA_HDMI_TRANSFER_PENDING)) {
		hdmi->transfer = (hdmi->transfer & FVGA_HDMI_TRANSFER_FAILED) |
				 (value & TRANSFER_MASK) | FVGA_HDMI_TRANSFER_PENDING;
		model_hdmi_update(hdmi, now);
	}
}
