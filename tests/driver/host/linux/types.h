/* SPDX-License-Identifier: GPL-2.0-or-later */
/* As much of the kernel as the driver's arithmetic needs to build on the host. */
#ifndef HOST_LINUX_TYPES_H
#define HOST_LINUX_TYPES_H

#include <asm-generic/errno-base.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef int32_t s32;
typedef uint32_t u32;
typedef unsigned long long u64;

#define BIT(n)			(1U << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	(~0U >> (31 - (high)) & ~0U << (low))
#define FIELD_PREP(mask, value)	((value) << __builtin_ctz(mask) & (mask))
#define FIELD_GET(mask, word)	(((word) & (mask)) >> __builtin_ctz(mask))

#define __printf(a, b)		__attribute__((format(printf, a, b)))

#define DIV_ROUND_UP(a, b)	(((a) + (b) - 1) / (b))
#define DIV_ROUND_UP_ULL(a, b)	DIV_ROUND_UP((u64)(a), (u32)(b))
#define div_u64(a, b)		((u64)(a) / (u32)(b))
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define clamp(x, low, high)	min(max(x, low), high)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp_t(type, x, a, b)	clamp((type)(x), (type)(a), (type)(b))

#endif
