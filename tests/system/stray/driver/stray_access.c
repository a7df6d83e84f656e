// SPDX-License-Identifier: GPL-2.0-or-later
/* Reads user memory properly, which leaves the page in the TLB, and then through a bare pointer. */
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/uaccess.h>

static int __init stray_access_init(void)
{
	char __user *argument = (char __user *)current->mm->arg_start;
	char first;

	/* The first may sleep for the page. */
	if (get_user(first, argument) || get_user(first, argument))
		return -EFAULT;
	return READ_ONCE(*(char __force *)argument) == first ? 0 : -EIO;
}
module_init(stray_access_init);

MODULE_DESCRIPTION("Touches user memory without asking");
MODULE_LICENSE("GPL");
