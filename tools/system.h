/* SPDX-License-Identifier: GPL-2.0 */
/* What the command needs of an operating system: windows.c, or posix.c with access.c */
#ifndef _MIXCOL_SYSTEM_H
#define _MIXCOL_SYSTEM_H

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#define HAVE_AF_ALG	1
#else
#define HAVE_AF_ALG	0
#endif

#ifdef _WIN32
#define PATH_SEPARATORS	"/\\:"
#define END_OF_INPUT	"Ctrl-Z and Enter"

/* The command's file names are UTF-8, and Windows takes all names only as UTF-16. */
wchar_t *utf16(const char *name);
int replace_file(const char *from, const char *to);
#define open(path, flags, ...)	_wopen(utf16(path), (flags) | O_BINARY, 0666)
#define access(path, mode)	_waccess(utf16(path), mode)
#define unlink(path)		_wunlink(utf16(path))
#define rename			replace_file
#define fsync			_commit
#define putchar_unlocked	putchar
#define block_output()		0
#define drain_output()		0
#else
#define PATH_SEPARATORS	"/"
#define END_OF_INPUT	"Ctrl-D"

/*
 * Have writes to standard output wait for room.  Once it is closed, drain_output() waits until
 * all have been passed on.  Both return 0, or -1 with errno set.
 */
int block_output(void);
int drain_output(void);
#endif

/* Prepare the standard streams, and the arguments as UTF-8. */
void system_start(int *argc, char ***argv);

/* Have the handler called for each signal that would otherwise end the process. */
void catch_fatal_signals(void (*handler)(int));

/* Call read(), and wait for data even if the descriptor does not block. */
ssize_t read_blocking(int fd, void *buf, size_t size);

bool same_file(int a, int b);

/*
 * Open path for writing, but do not create or empty it.  *file gets the name at the
 * end of its symbolic links, or NULL if path names an open descriptor.
 */
int open_existing(const char *path, char **file);

/* Give the new file "to", named path, the access of "from".  Return NULL, or why it cannot. */
const char *copy_access(int from, int to, const char *path);

#endif /* _MIXCOL_SYSTEM_H */
