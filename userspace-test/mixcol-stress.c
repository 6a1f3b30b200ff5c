// SPDX-License-Identifier: GPL-2.0
/*
 * Stress tests of the module from userspace, from a seed and for a bounded time
 *
 * They load and unload modules, so they run only inside scripts/guest.
 *
 * usage: mixcol-stress [SEED | --registers]
 */

#include <fcntl.h>
#include <linux/if_alg.h>
#include <stdatomic.h>
#include <sys/klog.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>

#include "alg.h"
#include "expect.h"
#include "tap.h"

#define SIZE		(128 * 1024)
#define CLIENTS		8
#define MODULE		"/modules/mixcol.ko"
#define KUNIT_MODULE	"/modules/mixcol_kunit.ko"

static struct alg_driver drivers[ALG_MAX_DRIVERS];
static int ndrivers;
static u8 *data[2], *out;
static u64 seed = 197;

/* Counters that are shared with the child processes */
static struct {
	atomic_long right, wrong, refused, in_request[CLIENTS];
	atomic_bool stop;
} *shared;

static double now(void)
{
	struct timespec t;

	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec + t.tv_nsec / 1e9;
}

/* A host may be slow, as long as the count keeps rising. */
struct progress {
	long count;
	double since;
};

static bool stalled(struct progress *last, long count)
{
	if (count != last->count || !last->since) {
		*last = (struct progress){ count, now() };
		alarm(300);
	}
	return now() - last->since > 120;
}

static long read_number(const char *path, const char *label)
{
	FILE *f = fopen(path, "r");
	char line[128];
	long value = -1;

	while (f && fgets(line, sizeof(line), f))
		if (!strncmp(line, label, strlen(label)))
			value = atol(line + strlen(label));
	if (f)
		fclose(f);
	return value;
}

static bool load(const char *path, const char *parameters)
{
	int fd = open(path, O_RDONLY);
	bool ok = !syscall(SYS_finit_module, fd, parameters, 0);

	close(fd);
	return ok;
}

static bool unload(const char *name)
{
	return !syscall(SYS_delete_module, name, O_NONBLOCK);
}

static pid_t spawn(void (*fn)(int), int arg)
{
	u32 child_seed = ref_random(&seed);
	pid_t pid = fork();

	if (pid < 0)
		tap_bail("fork", strerror(errno));
	if (!pid) {
		seed = child_seed;
		fn(arg);
		_exit(0);
	}
	return pid;
}

static bool reap(pid_t pid)
{
	int status;

	return waitpid(pid, &status, 0) == pid && !status;
}

/* Use a plain socket: libkcapi hides its descriptors, and cannot abandon a request. */
static int connect_to(const char *name)
{
	struct sockaddr_alg addr = { .salg_family = AF_ALG, .salg_type = "skcipher" };
	int tfm = socket(AF_ALG, SOCK_SEQPACKET, 0), fd = -1;

	memcpy(addr.salg_name, name, strnlen(name, sizeof(addr.salg_name) - 1));
	if (!bind(tfm, (void *)&addr, sizeof(addr)))
		fd = accept(tfm, NULL, NULL);
	close(tfm);
	return fd;
}

/* Send one request, in up to four random pieces. */
static bool send_request(int fd, int dir, u8 *src, size_t len)
{
	union {
		struct cmsghdr header;
		char space[CMSG_SPACE(4)];
	} op = { .header = { .cmsg_len = CMSG_LEN(4), .cmsg_level = SOL_ALG,
			     .cmsg_type = ALG_SET_OP } };
	struct msghdr msg = { .msg_control = &op, .msg_controllen = sizeof(op) };
	u32 code = dir ? ALG_OP_DECRYPT : ALG_OP_ENCRYPT;

	memcpy(CMSG_DATA(&op.header), &code, 4);
	if (sendmsg(fd, &msg, MSG_MORE))
		return false;
	for (int pieces = ref_random(&seed) % 4; len; pieces--) {
		size_t n = pieces ? 1 + ref_random(&seed) % len : len;

		if (send(fd, src, n, n < len ? MSG_MORE : 0) != (ssize_t)n)
			return false;
		src += n;
		len -= n;
	}
	return true;
}

static bool random_request(int fd)
{
	size_t len = 4 * (1 + ref_random(&seed) % (1 << ref_random(&seed) % 15));
	size_t from = 4 * (ref_random(&seed) % ((SIZE - len) / 4));
	u8 *dst = out + ref_random(&seed) % 64;
	int dir = ref_random(&seed) % 2;

	return send_request(fd, dir, data[dir] + from, len) &&
	       read(fd, dst, len) == (ssize_t)len && !memcmp(dst, data[!dir] + from, len);
}

static void count(bool right)
{
	if (right)
		shared->right++;
	else
		shared->wrong++;
}

/* Clients 0 to 3 behave, 4 and 5 get killed, 6 sends partial columns, and 7 never reads. */
static void client(int n)
{
	while (!shared->stop) {
		int fd = connect_to(drivers[ref_random(&seed) % ndrivers].name);

		for (int i = 0; i < 4; i++) {
			size_t len = 1 + ref_random(&seed) % 3 + 4 * (ref_random(&seed) % 4096);

			if (n == 7) {
				count(send_request(fd, 0, data[0], len));
				break;
			}
			if (n == 6) {
				count(send_request(fd, i % 2, data[0], len) &&
				      read(fd, out, len) < 0 && errno == EINVAL);
				shared->refused++;
			}
			shared->in_request[n] = true;
			count(random_request(fd));
			shared->in_request[n] = false;
		}
		close(fd);
	}
}

static void test_clients(void)
{
	struct progress progress = {};
	int kills = 0;
	pid_t pids[CLIENTS];
	bool ok = true;

	for (int n = 0; n < CLIENTS; n++)
		pids[n] = spawn(client, n);
	while ((kills < 50 || shared->right < 5000) && !shared->wrong &&
	       !stalled(&progress, kills < 50 ? kills : shared->right)) {
		int n = 4 + ref_random(&seed) % 2;

		usleep(ref_random(&seed) % 20000);
		kill(pids[n], SIGKILL);
		reap(pids[n]);
		kills += shared->in_request[n];
		shared->in_request[n] = false;
		pids[n] = spawn(client, n);
	}
	shared->stop = true;
	for (int n = 0; n < CLIENTS; n++)
		ok &= reap(pids[n]);
	printf("# %ld right, %ld wrong, %ld ragged, %d killed in mid-request\n",
	       shared->right, shared->wrong, shared->refused, kills);
	tap(ok && !shared->wrong && shared->right >= 5000 && shared->refused && kills >= 50,
	    "eight clients, four of them unruly, get right answers");
	tap(!read_number("/sys/module/mixcol/refcnt", ""), "the use count returns to 0");
}

static void visitor(int n)
{
	while (!shared->stop) {
		int fd = connect_to(n ? drivers[ref_random(&seed) % ndrivers].name : ALG_NAME);

		if (fd < 0) {
			shared->refused++;
		} else {
			count(random_request(fd));
			close(fd);
		}
		usleep(ref_random(&seed) % 20000);
	}
}

static void test_reloading(void)
{
	struct progress progress = {};
	pid_t pids[2];
	int rounds = 0;
	bool ok = true;

	memset(shared, 0, sizeof(*shared));
	for (int n = 0; n < 2; n++)
		pids[n] = spawn(visitor, n);
	while (ok && rounds < 200 && !stalled(&progress, rounds)) {
		usleep(ref_random(&seed) % 20000);
		if (unload("mixcol")) {
			usleep(ref_random(&seed) % 10000);
			ok = load(MODULE, "");
			rounds++;
		}
	}
	shared->stop = true;
	for (int n = 0; n < 2; n++)
		ok &= reap(pids[n]);
	printf("# %d rounds: %ld right, %ld wrong, %ld found no module\n",
	       rounds, shared->right, shared->wrong, shared->refused);
	tap(ok && rounds == 200 && shared->right && shared->refused && !shared->wrong,
	    "200 unloads and loads while clients connect");
}

#ifdef REGISTER_BYTES
static void run_kunit(int unused)
{
	char faulty[64];

	snprintf(faulty, sizeof(faulty), "faulty=%s", getenv("MIXCOL_FAULTY") ?: "");
	count(load(KUNIT_MODULE, faulty) && unload("mixcol_kunit"));
	shared->stop = true;
}

/* Make a request in each direction, with the vector registers in use.  Return if they survive. */
static bool registers_survive(int fd)
{
	const u8 *before = data[0] + ref_random(&seed) % 4096;
	u8 after[REGISTER_BYTES];

	for (int dir = 0; dir < 2; dir++)
		if (!send_request(fd, dir, data[dir], 8192) ||
		    read_holding(before, after, fd, out, 8192) != 8192 ||
		    memcmp(before, after, sizeof(after)) || memcmp(out, data[!dir], 8192))
			return false;
	return true;
}

/* The module runs in this process's system calls and, with @with_kunit, in KUnit's timers. */
static void test_registers(bool with_kunit)
{
	static const char name[] = "a process's vector registers survive";
	long rounds = 0;
	bool ok = true;
	pid_t pid;
	int fd;

	if (!can_hold_registers()) {
		tap_skip(name, "this CPU lacks the registers");
		return;
	}
	memset(shared, 0, sizeof(*shared));
	pid = with_kunit ? spawn(run_kunit, 0) : 0;
	fd = connect_to(ALG_NAME);
	for (; ok && (rounds < 50 || (pid && !shared->stop)); rounds++)
		ok = registers_survive(fd);
	close(fd);
	printf("# %ld rounds\n", rounds);
	if (pid)
		ok &= reap(pid) && shared->right;
	tap(ok, "%s", name);
}
#else
#define test_registers(...) tap_skip("vector registers survive", "no read_holding() in cpu.h")
#endif

static long memory_used(void)
{
	return read_number("/proc/meminfo", "MemTotal:") -
	       read_number("/proc/meminfo", "MemAvailable:");
}

/* The times are only reported; the test judges the answers and the memory use. */
static void test_gibibyte(void)
{
	const long len = 64 * 1024, requests = (1L << 30) / len;
	double start = now(), tenth = 0;
	long base = 0, peak = 0;
	int fd = connect_to(ALG_NAME);
	bool ok = true;

	for (long i = 1; ok && i <= requests; i++) {
		long from = i % 1024 * 4;

		ok = send_request(fd, i % 2, data[i % 2] + from, len) &&
		     read(fd, out, len) == len && !memcmp(out, data[!(i % 2)] + from, len);
		if (i == requests / 10) {
			tenth = now() - start;
			base = memory_used();
		}
		if (base && i % 256 == 0 && memory_used() - base > peak)
			peak = memory_used() - base;
	}
	close(fd);
	printf("# 1 GiB took %.1f times as long as its first tenth; memory grew by %ld KiB\n",
	       (now() - start) / tenth, peak);
	tap(ok && base && peak < 32 * 1024, "1 GiB through one socket, in constant memory");
}

int main(int argc, char **argv)
{
	bool registers_only = argc > 1 && !strcmp(argv[1], "--registers");

	tap_begin();
	if (access(MODULE, R_OK))
		tap_bail("mixcol-stress", "run this through scripts/guest");
	if (argc > 1 && !registers_only)
		seed = strtoull(argv[1], NULL, 0);
	printf("# seed %llu\n", seed);
	ndrivers = alg_drivers(drivers);
	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
		      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (!ndrivers || shared == MAP_FAILED)
		tap_bail("mixcol-stress", "the module is not loaded, or memory is short");
	test_data(data, SIZE, seed);
	out = test_buffer(SIZE);

	if (registers_only) {
		test_registers(false);
		return tap_end();
	}

	/* Show only warnings on the console, since the log lines of 200 loads would bury them. */
	klogctl(8, NULL, 5);
	test_gibibyte();
	test_clients();
	test_registers(!access(KUNIT_MODULE, R_OK));
	test_reloading();
	return tap_end();
}
