// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Committing planes and colour to the running display.
 *
 * The planes only prepare their registers. They are written here, together with
 * FVGA_COMMIT and under the lock: a write withdraws a pending commit, so in
 * between, FVGA_STATUS would look as though that commit had been taken.
 */

#include <linux/bitfield.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "fpga_vga_commit.h"
#include "fpga_vga_device.h"
#include "fpga_vga_frame.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_plane_state.h"
#include "fpga_vga_watchdog.h"
#include "fpga_vga_window.h"

/**
 * struct fvga_commit_plane - a plane's registers
 * @next: what the next commit writes; belongs to the atomic commit in progress
 * @next_fb: the framebuffer in @next, kept alive by the plane's state
 * @written: what the registers hold; under &fvga_device.lock
 */
struct fvga_commit_plane {
	struct fvga_window next;
	struct drm_framebuffer *next_fb;
	struct fvga_window written;
};

/**
 * struct fvga_commit - the registers of the commit groups
 * @planes: by &enum fvga_plane_id
 * @colour: what FVGA_COLOUR holds
 * @lut: what the table's bank in @colour holds
 * @dither: dithering is wanted
 * @cursor_untaken: if the cursor's group is pending, the core has yet to take its buffer
 */
struct fvga_commit {
	struct fvga_commit_plane planes[FVGA_PLANES];
	u32 colour;
	u32 lut[FVGA_LUT_SIZE];
	bool dither;
	bool cursor_untaken;
};

/* All but CONTROL. A core ignores writes to those that it lacks. */
static const struct {
	u8 offset;
	u8 member;
} fvga_window_regs[] = {
	{ FVGA_PLANE_ADDRESS, offsetof(struct fvga_window, address) },
	{ FVGA_PLANE_LINE, offsetof(struct fvga_window, line) },
	{ FVGA_PLANE_X, offsetof(struct fvga_window, x) },
	{ FVGA_PLANE_Y, offsetof(struct fvga_window, y) },
	{ FVGA_PLANE_X_SCALE, offsetof(struct fvga_window, x_scale) },
	{ FVGA_PLANE_Y_SCALE, offsetof(struct fvga_window, y_scale) },
	{ FVGA_PLANE_COLUMNS, offsetof(struct fvga_window, columns) },
	{ FVGA_PLANE_ROWS, offsetof(struct fvga_window, rows) },
	{ FVGA_PLANE_CHROMA_ADDRESS, offsetof(struct fvga_window, chroma_address) },
	{ FVGA_PLANE_CHROMA_GAP, offsetof(struct fvga_window, chroma_gap) },
	{ FVGA_PLANE_CHROMA_LINE, offsetof(struct fvga_window, chroma_line) },
	{ FVGA_PLANE_CHROMA_ROWS, offsetof(struct fvga_window, chroma_rows) },
};

static u32 fvga_window_reg(const struct fvga_window *window, unsigned int i)
{
	return *(const u32 *)((const u8 *)window + fvga_window_regs[i].member);
}

/* Sets what the plane's next commit is to show. */
void fvga_commit_prepare(struct fvga_device *fvga, enum fvga_plane_id id,
			 const struct drm_plane_state *state)
{
	fvga->commit->planes[id].next = to_fvga_plane_state(state)->window;
	fvga->commit->planes[id].next_fb = state->visible ? state->fb : NULL;
}

static void fvga_commit_write_plane(struct fvga_device *fvga, enum fvga_plane_id id,
				    const struct fvga_window *new, bool all)
{
	struct fvga_window *old = &fvga->commit->planes[id].written;
	u32 base = FVGA_PLANE(id);
	unsigned int i;

	if (all || new->control != old->control)
		fvga_write_unless_reset(fvga, base + FVGA_PLANE_CONTROL, new->control);

	for (i = 0; i < ARRAY_SIZE(fvga_window_regs); i++) {
		u32 value = fvga_window_reg(new, i);

		if (all || value != fvga_window_reg(old, i))
			fvga_write(fvga, base + fvga_window_regs[i].offset, value);
	}

	*old = *new;
}

static void fvga_commit_write_lut(struct fvga_device *fvga, u32 bank)
{
	unsigned int i;

	for (i = 0; i < FVGA_LUT_SIZE; i++)
		fvga_write(fvga, FVGA_LUT(bank ? FVGA_LUT_SIZE + i : i), fvga->commit->lut[i]);
}

/* Fills the bank that is not in use, and returns FVGA_COLOUR_BANK as it then has to be. */
static u32 fvga_commit_load_lut(struct fvga_device *fvga, const struct drm_property_blob *blob)
{
	u32 bank = ~fvga->commit->colour & FVGA_COLOUR_BANK;
	const struct drm_color_lut *lut = blob->data;
	unsigned int i;

	/* Programs widen 8 bits by shifting or by repeating. Only truncation undoes both. */
	for (i = 0; i < FVGA_LUT_SIZE; i++)
		fvga->commit->lut[i] = FIELD_PREP(FVGA_LUT_RED, lut[i].red >> 8) |
				       FIELD_PREP(FVGA_LUT_GREEN, lut[i].green >> 8) |
				       FIELD_PREP(FVGA_LUT_BLUE, lut[i].blue >> 8);
	fvga_commit_write_lut(fvga, bank);

	return bank;
}

static u32 fvga_commit_colour(struct fvga_device *fvga, const struct drm_crtc_state *state,
			      bool new_lut)
{
	const struct fvga_window *primary = &fvga->commit->planes[FVGA_PRIMARY].next;
	u32 colour = fvga->commit->colour & FVGA_COLOUR_BANK;

	if (state->gamma_lut) {
		if (new_lut)
			colour = fvga_commit_load_lut(fvga, state->gamma_lut);

		if (fvga_window_format(primary) == FVGA_FORMAT_C8)
			colour |= FVGA_COLOUR_PALETTE;
		else
			colour |= FVGA_COLOUR_GAMMA;
	}

	return fvga->commit->dither ? colour | FVGA_COLOUR_DITHER : colour;
}

/* Commits @planes and the colour group, whose being taken is what completes the event. */
static void fvga_commit_queue(struct fvga_device *fvga, struct drm_crtc_state *state,
			      u32 planes, bool all)
{
	u32 colour = fvga_commit_colour(fvga, state, all || state->color_mgmt_changed);
	unsigned int id;

	spin_lock_irq(&fvga->lock);

	/* Before the commit, because this clears the cause. */
	fvga_watchdog_watch_frames(fvga);

	for (id = 0; id < FVGA_PLANES; id++) {
		struct fvga_commit_plane *plane = &fvga->commit->planes[id];

		if (planes & BIT(id) && fvga->planes[id]) {
			fvga_commit_write_plane(fvga, id, &plane->next, all);
			fvga_gem_show(fvga, id, plane->next_fb);
		}
	}

	if (all || colour != fvga->commit->colour)
		fvga_write_unless_reset(fvga, FVGA_COLOUR, colour);
	fvga->commit->colour = colour;

	fvga_frame_commit(fvga, planes | FVGA_COMMIT_COLOUR);
	if (planes & FVGA_COMMIT_CURSOR)
		fvga->commit->cursor_untaken = false;

	fvga_frame_set_event(fvga, state->event);
	state->event = NULL;

	spin_unlock_irq(&fvga->lock);
}

/* Fails if the core has yet to take the layout that the new buffer shares with the old. */
static bool fvga_commit_flip_now(struct fvga_device *fvga, u32 planes)
{
	struct fvga_commit_plane *plane = &fvga->commit->planes[FVGA_PRIMARY];
	bool possible;

	spin_lock_irq(&fvga->lock);
	possible = !(fvga_frame_pending(fvga) & FVGA_COMMIT_PRIMARY);
	if (possible && planes & BIT(FVGA_PRIMARY)) {
		fvga_write(fvga, FVGA_PLANE(FVGA_PRIMARY) + FVGA_PLANE_FLIP, plane->next.address);
		plane->written.address = plane->next.address;
		fvga_gem_show(fvga, FVGA_PRIMARY, plane->next_fb);
	}
	spin_unlock_irq(&fvga->lock);

	return possible;
}

/* Sends the state's event at once, if no vblank is going to. */
void fvga_commit_finish(struct fvga_device *fvga, struct drm_crtc_state *state)
{
	if (!state->event)
		return;

	/* This brings the count and the time in the event up to date. */
	if (fvga->on)
		drm_crtc_accurate_vblank_count(&fvga->crtc);
	fvga_frame_send_event(fvga, state->event);
	state->event = NULL;
}

/* Shows the prepared @planes and the state's colour table, and sees to its event. */
void fvga_commit_planes(struct fvga_device *fvga, struct drm_crtc_state *state, u32 planes)
{
	mutex_lock(&fvga->power_lock);
	if (fvga->on && !(state->async_flip && fvga_commit_flip_now(fvga, planes)))
		fvga_commit_queue(fvga, state, planes, false);
	fvga_commit_finish(fvga, state);
	mutex_unlock(&fvga->power_lock);
}

/* Writes every register, for a display that is about to start. */
void fvga_commit_all(struct fvga_device *fvga, struct drm_crtc_state *state, bool dither)
{
	fvga->commit->dither = dither;
	fvga_commit_queue(fvga, state, FVGA_ALL_PLANES, true);
}

/* Repeats the latest commits, for a display that is about to start again. */
void fvga_commit_again(struct fvga_device *fvga)
{
	struct fvga_commit *commit = fvga->commit;
	unsigned int id;

	fvga_commit_write_lut(fvga, commit->colour & FVGA_COLOUR_BANK);

	spin_lock_irq(&fvga->lock);
	fvga_watchdog_watch_frames(fvga);
	for (id = 0; id < FVGA_PLANES; id++)
		if (fvga->planes[id])
			fvga_commit_write_plane(fvga, id, &commit->planes[id].written, true);
	fvga_write_unless_reset(fvga, FVGA_COLOUR, commit->colour);
	fvga_frame_commit(fvga, FVGA_ALL_PLANES | FVGA_COMMIT_COLOUR);
	commit->cursor_untaken = false;
	spin_unlock_irq(&fvga->lock);
}

/*
 * A cursor image that is replaced before the core has taken it can be freed at
 * once. It is known to be so if the group was pending before each update since
 * the image was set, and no frame boundary fell within one of them.
 */
static void fvga_commit_update_cursor(struct fvga_device *fvga)
{
	struct fvga_commit *commit = fvga->commit;
	struct fvga_commit_plane *plane = &commit->planes[FVGA_CURSOR];
	bool new_image = !fvga_gem_shows(fvga, FVGA_CURSOR, plane->next_fb);
	bool untaken;
	u32 status;

	/* If the cause is enabled, the handler clears it. */
	if (!(fvga->causes & FVGA_STATUS_VBLANK))
		fvga_write(fvga, FVGA_STATUS, FVGA_STATUS_VBLANK);

	status = fvga_read(fvga, FVGA_STATUS);
	fvga_gem_note_status(fvga, status);

	fvga_commit_write_plane(fvga, FVGA_CURSOR, &plane->next, false);
	fvga_frame_commit(fvga, FVGA_COMMIT_CURSOR);

	untaken = commit->cursor_untaken &&
		  FIELD_GET(FVGA_STATUS_PENDING, status) & FVGA_COMMIT_CURSOR &&
		  !(fvga_read(fvga, FVGA_STATUS) & FVGA_STATUS_VBLANK);
	if (untaken && new_image)
		fvga_gem_withdraw(fvga, FVGA_CURSOR);

	fvga_gem_show(fvga, FVGA_CURSOR, plane->next_fb);
	commit->cursor_untaken = untaken || new_image;
}

/* Never waits for the core: an earlier update that has not been taken yet is overwritten. */
void fvga_commit_cursor(struct fvga_device *fvga)
{
	spin_lock_irq(&fvga->lock);
	if (fvga->on)
		fvga_commit_update_cursor(fvga);
	spin_unlock_irq(&fvga->lock);

	fvga_gem_release(fvga);
}

/* Takes away whatever could hide the panic message. No lock can be waited for here. */
void fvga_commit_panic(struct fvga_device *fvga)
{
	if (!READ_ONCE(fvga->on))
		return;

	fvga_write(fvga, FVGA_PLANE(FVGA_OVERLAY) + FVGA_PLANE_CONTROL, 0);
	fvga_write(fvga, FVGA_PLANE(FVGA_CURSOR) + FVGA_PLANE_CONTROL, 0);
	fvga_write(fvga, FVGA_COLOUR, 0);
	fvga_write(fvga, FVGA_COMMIT, FVGA_ALL_PLANES | FVGA_COMMIT_COLOUR);
}

int fvga_commit_init(struct fvga_device *fvga)
{
	fvga->commit = drmm_kzalloc(&fvga->drm, sizeof(*fvga->commit), GFP_KERNEL);

	return fvga->commit ? 0 : -ENOMEM;
}
