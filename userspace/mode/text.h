/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Turns text as people save and paste it into the plain form that the lexer reads. */
#ifndef VGACTL_TEXT_H
#define VGACTL_TEXT_H

#include <stddef.h>

/*
 * Takes UTF-8, UTF-16, UTF-32 or Windows-1252. Returns allocated UTF-8 in which every line ends
 * in '\n', every blank is a space, and quotes, dashes and digits are ASCII. On failure, returns
 * NULL and sets *error.
 */
char *text_decode(const void *data, size_t size, const char **error);

/* The same for a file of up to 16 MiB; "-" is standard input. */
char *text_read_file(const char *path, const char **error);

/* Where to cut UTF-8 so that at most @length bytes are left and no character is split. */
size_t text_cut(const char *text, size_t length);

#endif
