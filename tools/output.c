// SPDX-License-Identifier: GPL-2.0
/*
 * Output, to standard output or to the file of -o
 *
 * A regular file is replaced only on success: the result goes to a new file, which then
 * takes its name.
 */

#include "command.h"

static char name[1024] = "standard output";
static char *target, *temporary;
static bool replacing, committed;

static __noreturn void fail(void)
{
	die("cannot write %s: %s", name, strerror(errno));
}

char *path_beside(const char *path, const char *base)
{
	size_t len = strlen(path);

	while (len && !strchr(PATH_SEPARATORS, path[len - 1]))
		len--;
	return strcat(memcpy(xzalloc(len + strlen(base) + 1), path, len), base);
}

static void discard(void)
{
	if (temporary && !committed) {
		close(STDOUT_FILENO);	/* Not every system can remove an open file. */
		unlink(temporary);
	}
}

static void discard_and_raise(int sig)
{
	discard();
	signal(sig, SIG_DFL);
	raise(sig);
}

/* Make fd the standard output. */
static void redirect(int fd)
{
	if (fd < 0 || dup2(fd, STDOUT_FILENO) < 0)
		fail();
	close(fd);
}

/* Avoid mkstemp(), which keeps the umask and the default ACL from deciding the mode. */
static void redirect_to_temporary(int mode)
{
	char base[32], *path = NULL;
	unsigned int n = getpid();
	int fd;

	atexit(discard);
	catch_fatal_signals(discard_and_raise);
	do {
		free(path);
		sprintf(base, ".mixcol-%u", n++);
		path = path_beside(target, base);
		fd = open(path, O_WRONLY | O_CREAT | O_EXCL, mode);
	} while (fd < 0 && errno == EEXIST);
	temporary = path;
	redirect(fd);
}

static void redirect_to(const char *path)
{
	const char *why;
	struct stat st;
	int fd;

	snprintf(name, sizeof(name), "%s", quote_name(path));
	fd = open_existing(path, &target);
	if (fd < 0 && errno == ENOENT && target && *path) {
		if (strcmp(target, path))
			die("cannot write %s: it is a link to nothing", name);
		redirect_to_temporary(0666);
	} else if (fd < 0 || fstat(fd, &st)) {
		fail();
	} else if (!target || !S_ISREG(st.st_mode)) {
		redirect(fd);
	} else if (same_file(fd, STDOUT_FILENO)) {
		close(fd);	/* The shell has opened this file for us, perhaps to append. */
	} else {
		replacing = true;
		redirect_to_temporary(0600);
		why = copy_access(fd, STDOUT_FILENO, temporary);
		if (why)
			die("cannot replace %s: %s; write to a new file", name, why);
		close(fd);
	}
}

void output_open(const char *path)
{
	if (path && strcmp(path, "-"))
		redirect_to(path);
	if (block_output())
		fail();
}

void output_raw(const u8 *bytes, size_t len)
{
	if (fwrite(bytes, 1, len, stdout) != len || fflush(stdout))
		fail();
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
		for (const char *digit = digits[text->bytes[i]]; *digit; digit++)
			putchar_unlocked(*digit);
		if (putchar_unlocked(ends ? '\n' : ' ') == EOF)
			fail();
	}
}

void output_commit(void)
{
	if (fflush(stdout) || ferror(stdout) || (replacing && fsync(STDOUT_FILENO)) ||
	    fclose(stdout) || drain_output() || (temporary && rename(temporary, target)))
		fail();
	committed = true;
}
