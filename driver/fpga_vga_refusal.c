// SPDX-License-Identifier: GPL-2.0-or-later
/* Remembers why a mode or a plane state was refused, which an errno cannot say. */

#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_device.h"
#include "fpga_vga_refusal.h"

/* Under &fvga_device.lock */
struct fvga_refusals {
	u64 count;
	struct fvga_reason last;
};

void fvga_note_refusal(struct fvga_device *fvga, const struct fvga_reason *why)
{
	drm_dbg_kms(&fvga->drm, "refused: %s\n", why->text);

	spin_lock_irq(&fvga->lock);
	fvga->refusals->count++;
	fvga->refusals->last = *why;
	spin_unlock_irq(&fvga->lock);
}

/* Returns how many there have been. */
u64 fvga_last_refusal(struct fvga_device *fvga, struct fvga_reason *why)
{
	lockdep_assert_held(&fvga->lock);

	*why = fvga->refusals->last;

	return fvga->refusals->count;
}

int fvga_refusal_init(struct fvga_device *fvga)
{
	fvga->refusals = drmm_kzalloc(&fvga->drm, sizeof(*fvga->refusals), GFP_KERNEL);

	return fvga->refusals ? 0 : -ENOMEM;
}
