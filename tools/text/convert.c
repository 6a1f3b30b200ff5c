// SPDX-License-Identifier: GPL-2.0
/* Conversion to UTF-8, by the system's converter */

#include "text.h"

#ifdef _WIN32
#include <windows.h>

/* Windows converts only its own encoding. */
char *to_utf8(const char *encoding, const void *input, size_t *size)
{
	size_t room = *size / 2 * 3;
	char *out;

	if (strcmp(encoding, "UTF-16LE") || *size % 2)
		return NULL;
	out = xrealloc(NULL, room);
	*size = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, input, *size / 2, out, room,
				    NULL, NULL);
	if (*size)
		return out;
	free(out);
	return NULL;
}
#else
#include <iconv.h>

char *to_utf8(const char *encoding, const void *input, size_t *size)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	size_t room = *size / 2 * 3;
	char *in = (char *)input, *out, *end;
	bool failed;

	if (converter == (iconv_t)-1)
		return NULL;
	out = xrealloc(NULL, room);
	end = out;
	failed = iconv(converter, &in, size, &end, &room) == (size_t)-1;
	iconv_close(converter);
	*size = end - out;
	if (!failed)
		return out;
	free(out);
	return NULL;
}
#endif
