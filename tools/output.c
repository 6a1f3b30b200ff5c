// SPDX-License-Identifier: GPL-2.0
/* Where the result goes.  A regular file is written beside itself, then renamed. */

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <unistd.h>

#include "command.h"

static char name[1024] = "standard output";
static char target[PATH_MAX], temporary[PATH_MAX + 16];
static bool replacing;

static __noreturn void fail(void)
{
	die("cannot write %s: %m", name);
}

static void discard(void)
{
	if (*temporary)
		unlink(temporary);
}

static void discard_and_raise(int sig)
{
	discard();
	signal(sig, SIG_DFL);
	raise(sig);
}

static int open_temporary(const char *path, const struct stat *old)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXFSZ };
	mode_t mask = umask(0);
	const char *slash;
	int fd;

	umask(mask);
	/* A symbolic link stays one, and a read-only file stays as it is. */
	if (!old)
		snprintf(target, sizeof(target), "%s", path);
	else if (!realpath(path, target) || access(target, W_OK))
		fail();

	atexit(discard);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		if (signal(signals[i], discard_and_raise) == SIG_IGN)
			signal(signals[i], SIG_IGN);

	slash = strrchr(target, '/');
	snprintf(temporary, sizeof(temporary), "%.*s.mixcol-XXXXXX",
		 slash ? (int)(slash + 1 - target) : 0, target);
	fd = mkstemp(temporary);
	if (fd < 0)
		fail();
	/* Only root can give a file away; anyone else keeps the group if allowed. */
	if (old && fchown(fd, old->st_uid, old->st_gid) && fchown(fd, -1, old->st_gid))
		mask = 0070;
	else if (old)
		mask = 0;
	if (fchmod(fd, (old ? old->st_mode & 0777 : 0666) & ~mask) && errno != EPERM)
		fail();
	return fd;
}

bool is_output(const struct stat *file)
{
	struct stat out;

	return !fstat(STDOUT_FILENO, &out) && file->st_dev == out.st_dev &&
	       file->st_ino == out.st_ino;
}

void output_open(const char *path)
{
	struct stat st;
	int fd;

	if (!path || !strcmp(path, "-"))
		return;
	snprintf(name, sizeof(name), "%s", quote_name(path));
	if (stat(path, &st)) {
		if (errno != ENOENT || !*path)
			fail();
		if (!lstat(path, &st))
			die("cannot write %s: it is a link to nothing", name);
		fd = open_temporary(path, NULL);
	} else if (is_output(&st)) {
		return;		/* /dev/stdout, which may be appending */
	} else if (S_ISREG(st.st_mode)) {
		replacing = true;
		fd = open_temporary(path, &st);
	} else {
		fd = open(path, O_WRONLY);
	}
	if (fd < 0 || dup2(fd, STDOUT_FILENO) < 0)
		fail();
	close(fd);
}

void output_raw(const u8 *bytes, size_t len)
{
	while (len) {
		ssize_t n = write(STDOUT_FILENO, bytes, len);

		if (n < 0 && errno == EINTR)
			continue;
		if (n < 0)
			fail();
		bytes += n;
		len -= n;
	}
}

void output_text(struct text *text, const struct format *format)
{
	char digits[256][9];

	for (int x = 0; x < 256; x++)
		format_byte(digits[x], x, format);
	if (format->rows)
		transpose(text->bytes, text->len);

	for (size_t i = 0; i < text->len; i++) {
		bool ends = i % 4 == 3 &&
			    (format->rows || text->line_ends[i / 4] || i + 1 == text->len);

		if (format->rows && i && i % STATE_SIZE == 0)
			putchar_unlocked('\n');
		fputs_unlocked(digits[text->bytes[i]], stdout);
		if (putchar_unlocked(ends ? '\n' : ' ') == EOF)
			fail();
	}
}

void output_commit(void)
{
	if (fflush(stdout) || ferror(stdout) || (replacing && fsync(STDOUT_FILENO)) ||
	    fclose(stdout) || (*temporary && rename(temporary, target)))
		fail();
	*temporary = 0;
}
