// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Buffers, and how long they live.
 *
 * DRM lets go of a framebuffer once the flip away from it is reported. The core
 * may read it for longer: cursor updates and asynchronous flips are reported at
 * once, so are all flips while the pixel clock is stopped, and memory can sit
 * on a read for any time. So the driver holds a reference of its own until
 * FVGA_STATUS says that the core is done.
 */

#include <linux/bitfield.h>
#include <linux/kmemleak.h>
#include <linux/mm.h>
#include <linux/pm_runtime.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fpga_vga_device.h"
#include "fpga_vga_gem.h"
#include "fpga_vga_window.h"

#define FVGA_RELEASE_DELAY msecs_to_jiffies(50)

/**
 * struct fvga_gem - the buffers that the core may be reading; under &fvga_device.lock
 * @fvga: the core
 * @held: all of them
 * @shown: those that each plane's registers name, and NULLs
 * @release_work: lets go of them when no commit comes by to do so
 */
struct fvga_gem {
	struct fvga_device *fvga;
	struct list_head held;
	struct drm_gem_object *shown[FVGA_PLANES][FVGA_BUFFERS];
	struct delayed_work release_work;
};

/**
 * struct fvga_buffer - a GEM object
 * @base: comes first, because the DMA helper frees it
 * @link: in &fvga_gem.held, which then has a reference
 * @shown: planes whose registers name it
 * @replaced: planes that have moved on, but may still be reading it
 * @scratch: what its mappings show after unbinding, or NULL
 */
struct fvga_buffer {
	struct drm_gem_dma_object base;
	struct list_head link;
	u32 shown;
	u32 replaced;
	struct page *scratch;
};

static struct fvga_buffer *to_fvga_buffer(struct drm_gem_object *obj)
{
	return container_of(obj, struct fvga_buffer, base.base);
}

/*
 * Mappings are complete from the start, until unbinding empties them. DRM's rule
 * is that accesses then succeed with undefined contents, but drm_gem_dma_vm_ops
 * has no fault handler, and would give SIGBUS.
 */
static vm_fault_t fvga_gem_fault(struct vm_fault *vmf)
{
	struct vm_area_struct *vma = vmf->vma;
	struct fvga_buffer *buffer = to_fvga_buffer(vma->vm_private_data);
	struct page *page;

	/* vmf_insert_pfn_prot() takes no other kind. */
	if (!(vma->vm_flags & VM_PFNMAP && vma->vm_flags & VM_MAYSHARE))
		return VM_FAULT_SIGBUS;

	if (!READ_ONCE(buffer->scratch)) {
		page = alloc_page(GFP_USER | __GFP_ZERO);
		if (!page)
			return VM_FAULT_OOM;
		if (cmpxchg(&buffer->scratch, NULL, page))
			__free_page(page);
	}

	return vmf_insert_pfn_prot(vma, vmf->address, page_to_pfn(buffer->scratch),
				   vm_get_page_prot(vma->vm_flags));
}

static const struct vm_operations_struct fvga_gem_vm_ops = {
	.open = drm_gem_vm_open,
	.close = drm_gem_vm_close,
	.fault = fvga_gem_fault,
};

static void fvga_gem_free(struct drm_gem_object *obj)
{
	struct fvga_buffer *buffer = to_fvga_buffer(obj);

	if (buffer->scratch)
		__free_page(buffer->scratch);
	drm_gem_dma_object_free(obj);
}

static const struct drm_gem_object_funcs fvga_gem_funcs = {
	.free = fvga_gem_free,
	.print_info = drm_gem_dma_object_print_info,
	.get_sg_table = drm_gem_dma_object_get_sg_table,
	.vmap = drm_gem_dma_object_vmap,
	.mmap = drm_gem_dma_object_mmap,
	.vm_ops = &fvga_gem_vm_ops,
};

struct drm_gem_object *fvga_gem_create_object(struct drm_device *drm, size_t size)
{
	struct fvga_buffer *buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);

	if (!buffer)
		return ERR_PTR(-ENOMEM);

	buffer->base.base.funcs = &fvga_gem_funcs;
	INIT_LIST_HEAD(&buffer->link);

	return &buffer->base.base;
}

int fvga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			 struct drm_mode_create_dumb *args)
{
	static DEFINE_RATELIMIT_STATE(limit, 10 * HZ, 1);
	int ret = drm_gem_dma_dumb_create(file, drm, args);

	if (ret == -ENOMEM && __ratelimit(&limit))
		drm_notice(drm, "no contiguous memory for a %ux%u buffer; boot with a larger cma=\n",
			   args->width, args->height);

	/* The size of the object. Older helpers report only that of the pixels. */
	if (!ret)
		args->size = PAGE_ALIGN(args->size);

	return ret;
}

/* Whether the plane's registers name the buffers of @fb, or with NULL none. */
bool fvga_gem_shows(struct fvga_device *fvga, enum fvga_plane_id id, struct drm_framebuffer *fb)
{
	unsigned int i;

	for (i = 0; i < FVGA_BUFFERS; i++)
		if (fvga->gem->shown[id][i] != (fb ? fb->obj[i] : NULL))
			return false;

	return true;
}

static void fvga_gem_hide(struct fvga_device *fvga, enum fvga_plane_id id, bool was_read)
{
	struct drm_gem_object **shown = fvga->gem->shown[id];
	unsigned int i;

	lockdep_assert_held(&fvga->lock);

	for (i = 0; i < FVGA_BUFFERS && shown[i]; i++) {
		struct fvga_buffer *buffer = to_fvga_buffer(shown[i]);

		buffer->shown &= ~BIT(id);
		if (was_read)
			buffer->replaced |= BIT(id);
		shown[i] = NULL;
	}
}

/* The plane's registers are about to name the buffers of @fb, or with NULL none. */
void fvga_gem_show(struct fvga_device *fvga, enum fvga_plane_id id, struct drm_framebuffer *fb)
{
	unsigned int i;

	if (fvga_gem_shows(fvga, id, fb))
		return;

	fvga_gem_hide(fvga, id, true);

	for (i = 0; fb && i < FVGA_BUFFERS && fb->obj[i]; i++) {
		struct fvga_buffer *buffer = to_fvga_buffer(fb->obj[i]);

		fvga->gem->shown[id][i] = fb->obj[i];
		buffer->shown |= BIT(id);
		if (list_empty(&buffer->link)) {
			drm_gem_object_get(fb->obj[i]);
			list_add_tail(&buffer->link, &fvga->gem->held);
		}
	}
}

/* The plane's buffer has been overwritten before the core took it, and so was never read. */
void fvga_gem_withdraw(struct fvga_device *fvga, enum fvga_plane_id id)
{
	fvga_gem_hide(fvga, id, false);
}

/* The lock must have been held since @status was read. */
void fvga_gem_note_status(struct fvga_device *fvga, u32 status)
{
	struct fvga_buffer *buffer;

	lockdep_assert_held(&fvga->lock);

	if (status & FVGA_STATUS_STALE)
		return;

	list_for_each_entry(buffer, &fvga->gem->held, link)
		buffer->replaced &= FIELD_GET(FVGA_STATUS_PENDING, status);
}

/* Unlinks a buffer that the core is done with, or else sets @waiting if one will follow. */
static struct fvga_buffer *fvga_gem_take_done(struct fvga_device *fvga, bool *waiting)
{
	struct fvga_buffer *buffer, *done = NULL;

	*waiting = false;

	spin_lock_irq(&fvga->lock);
	list_for_each_entry(buffer, &fvga->gem->held, link) {
		if (buffer->shown)
			continue;
		if (!buffer->replaced) {
			list_del_init(&buffer->link);
			done = buffer;
			break;
		}
		*waiting = true;
	}
	spin_unlock_irq(&fvga->lock);

	return done;
}

/* Lets go of the buffers that the core is known to be done with. May sleep. */
void fvga_gem_release(struct fvga_device *fvga)
{
	struct fvga_buffer *buffer;
	bool waiting;

	while ((buffer = fvga_gem_take_done(fvga, &waiting)))
		drm_gem_object_put(&buffer->base.base);

	if (waiting)
		schedule_delayed_work(&fvga->gem->release_work, FVGA_RELEASE_DELAY);
}

/* Asks the core, which must be awake, what it is done with. */
void fvga_gem_poll(struct fvga_device *fvga)
{
	spin_lock_irq(&fvga->lock);
	fvga_gem_note_status(fvga, fvga_read(fvga, FVGA_STATUS));
	spin_unlock_irq(&fvga->lock);
}

static void fvga_gem_release_work(struct work_struct *work)
{
	struct fvga_device *fvga = container_of(work, struct fvga_gem, release_work.work)->fvga;
	int index;

	if (!drm_dev_enter(&fvga->drm, &index))
		return;

	if (!pm_runtime_resume_and_get(fvga->drm.dev)) {
		fvga_gem_poll(fvga);
		pm_runtime_put_autosuspend(fvga->drm.dev);
	}

	fvga_gem_release(fvga);
	drm_dev_exit(index);
}

unsigned int fvga_gem_count_held(struct fvga_device *fvga)
{
	struct fvga_buffer *buffer;
	unsigned int count = 0;

	lockdep_assert_held(&fvga->lock);

	list_for_each_entry(buffer, &fvga->gem->held, link)
		count++;

	return count;
}

/* What is still held has a read outstanding, with no driver left to see it end. */
static void fvga_gem_fini(struct drm_device *drm, void *unused)
{
	struct fvga_device *fvga = to_fvga(drm);
	struct fvga_buffer *buffer, *next;
	size_t bytes = 0;

	cancel_delayed_work_sync(&fvga->gem->release_work);

	list_for_each_entry_safe(buffer, next, &fvga->gem->held, link) {
		list_del_init(&buffer->link);
		if (!buffer->replaced) {
			drm_gem_object_put(&buffer->base.base);
			continue;
		}

		bytes += buffer->base.base.size;
		drm_gem_free_mmap_offset(&buffer->base.base);
		kmemleak_not_leak(buffer);
	}

	if (bytes)
		drm_warn(drm, "keeping %zu KiB allocated, which the core may still read\n",
			 bytes / 1024);
}

int fvga_gem_init(struct fvga_device *fvga)
{
	struct fvga_gem *gem;

	gem = drmm_kzalloc(&fvga->drm, sizeof(*gem), GFP_KERNEL);
	if (!gem)
		return -ENOMEM;

	fvga->gem = gem;
	gem->fvga = fvga;
	INIT_LIST_HEAD(&gem->held);
	INIT_DELAYED_WORK(&gem->release_work, fvga_gem_release_work);

	return drmm_add_action_or_reset(&fvga->drm, fvga_gem_fini, NULL);
}
