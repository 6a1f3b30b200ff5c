// SPDX-License-Identifier: GPL-2.0
/* system.h for Linux, macOS and FreeBSD, except for copy_access() */

#include "command.h"

#ifndef _WIN32
#include <fnmatch.h>
#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <sys/wait.h>

#ifdef SIGRTMAX
#define LAST_SIGNAL	SIGRTMAX
#else
#define LAST_SIGNAL	(NSIG - 1)
#endif

void system_start(int *argc, char ***argv)
{
	/* A closed standard descriptor must fail when used, and not become a file of ours. */
	for (int fd = 0; fd < 3; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd ? O_RDONLY : O_WRONLY) != fd)
			exit(EXIT_ERROR);
}

static bool is_fatal(int sig)
{
	static const int harmless[] = {
		SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH,
#ifndef __linux__
		SIGINFO, SIGIO,
#endif
	};

	for (size_t i = 0; i < ARRAY_SIZE(harmless); i++)
		if (sig == harmless[i])
			return false;
	return true;
}

void catch_fatal_signals(void (*handler)(int))
{
	struct sigaction old, new = { .sa_handler = handler };

	for (int sig = 1; sig <= LAST_SIGNAL; sig++)
		if (is_fatal(sig) && !sigaction(sig, NULL, &old) && old.sa_handler == SIG_DFL)
			sigaction(sig, &new, NULL);
}

/* If a call has failed only because fd does not block, wait until it can succeed. */
static bool waited(int fd, short event)
{
	return errno == EAGAIN && poll(&(struct pollfd){ fd, event }, 1, -1) > 0;
}

ssize_t read_blocking(int fd, void *buf, size_t size)
{
	ssize_t n;

	do {
		n = read(fd, buf, size);
	} while (n < 0 && waited(fd, POLLIN));
	return n;
}

/* Copy from a descriptor to standard output, and return 0 or an error number. */
static int relay(int from)
{
	static char buf[65536];
	ssize_t len;

	while ((len = read(from, buf, sizeof(buf))) > 0) {
		for (ssize_t done = 0; done < len;) {
			ssize_t n = write(STDOUT_FILENO, buf + done, len - done);

			if (n >= 0)
				done += n;
			else if (!waited(STDOUT_FILENO, POLLOUT))
				return errno;
		}
	}
	return len ? errno : 0;
}

static pid_t relay_pid;

static void drain_at_exit(void)
{
	if (!relay_pid)
		return;
	fflush(NULL);
	close(STDOUT_FILENO);
	drain_output();
}

/*
 * stdio cannot resume a write that would block, and O_NONBLOCK is shared with the process
 * that set it, so must stay.  Write to a pipe instead, which a child empties.
 */
int block_output(void)
{
	int ends[2];

	if (!(fcntl(STDOUT_FILENO, F_GETFL) & O_NONBLOCK) || lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0)
		return 0;
	signal(SIGCHLD, SIG_DFL);
	if (pipe(ends))
		return -1;
	relay_pid = fork();
	if (!relay_pid) {
		close(ends[1]);
		_exit(relay(ends[0]));
	}
	if (relay_pid < 0 || dup2(ends[1], STDOUT_FILENO) < 0)
		return -1;
	close(ends[0]);
	close(ends[1]);
	return atexit(drain_at_exit);
}

int drain_output(void)
{
	pid_t pid = relay_pid;
	int status = 0;

	relay_pid = 0;
	if (pid && waitpid(pid, &status, 0) < 0)
		return -1;
	errno = WIFEXITED(status) ? WEXITSTATUS(status) : EPIPE;
	return errno ? -1 : 0;
}

static bool is_same(const struct stat *file, int fd)
{
	struct stat st;

	return !fstat(fd, &st) && st.st_dev == file->st_dev && st.st_ino == file->st_ino;
}

bool same_file(int a, int b)
{
	struct stat st;

	return !fstat(a, &st) && is_same(&st, b);
}

static bool names_descriptor(const char *path)
{
	char *dir = path_beside(path, "."), real[PATH_MAX];
	bool found = realpath(dir, real);

	free(dir);
	return found && (!strcmp(real, "/dev/fd") || !fnmatch("/proc/*/fd", real, 0));
}

int open_existing(const char *path, char **file)
{
	char link[PATH_MAX], *name = xstrdup(path);
	struct stat st;
	int fd;

	/* open() will report a cycle of links, so the limit only has to end this search. */
	for (int hops = 0; !names_descriptor(name); hops++) {
		ssize_t len = readlink(name, link, sizeof(link) - 1);

		*file = name;
		if (len < 0 || hops > 64)
			return open(path, O_WRONLY);
		link[len] = 0;
		name = path_beside(*link == '/' ? "" : name, link);
		free(*file);
	}
	fd = atoi(basename(name));
	free(name);
	*file = NULL;
	/* Another process's descriptor cannot be shared, but its file can be added to. */
	if (stat(path, &st) || !is_same(&st, fd))
		return open(path, O_WRONLY | O_APPEND);
	if ((fcntl(fd, F_GETFL) & O_ACCMODE) == O_RDONLY)
		die("cannot write %s: that descriptor is not open for writing", quote_name(path));
	return dup(fd);
}
#endif
