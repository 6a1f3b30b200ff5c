// SPDX-License-Identifier: GPL-2.0
/* Input: from the arguments, as one whole text, or as a binary stream */

#include <time.h>

#include "command.h"

#define CHUNK		(128 * 1024)	/* small enough to stay in the CPU's cache */

static char name[1024];
static int fd;

void input_open(const char *path)
{
	bool standard = !path || !strcmp(path, "-");

	snprintf(name, sizeof(name), "%s", standard ? "standard input" : quote_name(path));
	fd = standard ? STDIN_FILENO : open(path, O_RDONLY);
	if (fd < 0)
		die("cannot read %s: %s", name, strerror(errno));
}

static size_t read_some(u8 *buf, size_t size)
{
	ssize_t n = read_blocking(fd, buf, size);

	if (n < 0)
		die("cannot read %s: %s", name, strerror(errno));
	/* -o may name this file, and not every system can replace one that is open. */
	if (!n && fd != STDIN_FILENO)
		close(fd);
	return n;
}

/* Return how many bytes are left in a regular file, or 0 for any other input. */
static u64 known_size(void)
{
	off_t at = lseek(fd, 0, SEEK_CUR);
	struct stat st;

	if (fstat(fd, &st) || !S_ISREG(st.st_mode) || at < 0 || at > st.st_size)
		return 0;
	return st.st_size - at;
}

void input_all(struct source *source)
{
	bool too_long = known_size() > TEXT_LIMIT;
	size_t len = 0, size = 0, n = 1;
	u8 *buf = NULL;

	if (isatty(fd))
		fputs("mixcol: type or paste the bytes, then press " END_OF_INPUT "\n", stderr);
	while (n && !too_long) {
		if (len == size) {
			size = min_t(size_t, 2 * size + CHUNK, TEXT_LIMIT + 1);
			buf = xrealloc(buf, size);
		}
		n = read_some(buf + len, size - len);
		len += n;
		too_long = len > TEXT_LIMIT;
	}
	if (too_long)
		die("%s: text is limited to %d MiB; --raw takes binary of any size",
		    name, TEXT_LIMIT_MIB);
	*source = (struct source){ xstrdup(name), buf, len };
}

void input_words(struct source *source, const char *what, char **words, int count)
{
	size_t len = 0;
	char *buf, *p;

	for (int i = 0; i < count; i++)
		len += strlen(words[i]) + 2;
	buf = xrealloc(NULL, len + 1);
	p = buf;
	/* A quoted argument stays a group of its own. */
	for (int i = 0; i < count; i++)
		p += sprintf(p, "%s%s", !i ? "" : strchr(words[i], ' ') ? "  " : " ", words[i]);
	*source = (struct source){ xstrdup(what), buf, p - buf, true };
}

/* Guess whether an argument is a file's name: the file exists, or the name is like v.hex. */
static bool names_file(const char *word)
{
	const char *dot = strrchr(word, '.');

	return !access(word, F_OK) || (dot && dot > word && !strchr(word, ' ') && strlen(dot) == 4);
}

void input_refuse(const struct text *text, const struct source *source)
{
	if (source->is_argument && names_file(source->data))
		die("%s: %s is no bytes; a file goes after -i, results after --claimed",
		    source->name, quote_name(source->data));
	die("%s: %s", source->name, text->error);
}

void input_notes(const struct text *text, const struct source *source)
{
	for (int i = 0; i < text->nnotes; i++)
		warn("note: %s: %s", source->name, text->notes[i]);
}

void input_parse(struct text *text, const struct source *source, const struct format *format)
{
	if (!parse_text(text, source->data, source->len, format))
		input_refuse(text, source);
	input_notes(text, source);
}

void source_free(struct source *source)
{
	free(source->name);
	free(source->data);
}

static void check_whole(u64 len)
{
	if (len % MIXCOL_COLUMN_SIZE)
		die("%s has %llu bytes, %llu short of whole columns of 4",
		    name, len, -len % MIXCOL_COLUMN_SIZE);
}

/* Draw the progress line at most once a second, and return its width, or 0 if it is not drawn. */
static int progress(u64 done, u64 total)
{
	static time_t shown;
	time_t now = time(NULL);
	int width = 0;

	if (shown && now != shown) {
		width = fprintf(stderr, "\rmixcol: %llu MiB", done >> 20);
		if (total)
			width += fprintf(stderr, " of %llu", total >> 20);
	}
	shown = now;
	return width;
}

void input_stream(enum mixcol_dir dir)
{
	static u8 buf[CHUNK] __aligned(4096);
	bool terminal = isatty(STDERR_FILENO);
	u64 total = known_size(), done = 0;
	size_t held = 0, n;
	int width = 0;

	check_whole(total);
	if (total && same_file(fd, STDOUT_FILENO))
		die("%s is also standard output or -o's descriptor; -o FILE can replace the input",
		    name);

	while ((n = read_some(buf + held, CHUNK - held))) {
		size_t whole = (held + n) & -MIXCOL_COLUMN_SIZE;

		engine_run(dir, buf, whole);
		output_raw(buf, whole);
		held += n - whole;
		memmove(buf, buf + whole, held);
		done += n;
		if (terminal)
			width = progress(done, total) ?: width;
	}
	/* The classic console of Windows has no code that erases a line. */
	if (width)
		fprintf(stderr, "\r%*s\r", width, "");
	check_whole(done);
}
