// SPDX-License-Identifier: GPL-2.0
/* Tests of the AF_ALG client, against a mock of the kernel and of libkcapi */

#include <linux/netlink.h>
#include <sys/socket.h>
#include <sys/utsname.h>

#include "alg.h"
#include "tap.h"

#define PAGE		4096
#define ENTRY(name, driver, priority) \
	"name : " name "\ndriver : " driver "\nmodule : mixcol\npriority : " priority "\n\n"
#define GENERIC		ENTRY("mixcolumns", "mixcolumns-generic", "200")
#define TABLE		ENTRY("mixcolumns-table", "mixcolumns-table", "100")

/* The state of the mock.  A file whose text is NULL does not exist. */
static struct host {
	const char *crypto, *restricted, *fips, *modules;
	bool is_loaded;
	int alg_error, netlink_error, init_error, buffer_pages;
} host;

static int open_handles;
static enum kcapi_verbosity verbosity = KCAPI_LOG_ERR;

static FILE *mock_fopen(const char *path, const char *mode)
{
	const char *text = NULL;

	if (!strcmp(path, "/proc/crypto"))
		text = host.crypto;
	else if (!strcmp(path, "/proc/sys/crypto/af_alg_restrict"))
		text = host.restricted;
	else if (!strcmp(path, "/proc/sys/crypto/fips_enabled"))
		text = host.fips;
	else if (!strcmp(path, "/lib/modules/6.1.0/modules.dep"))
		text = host.modules;
	open_handles += !!text;
	return text ? fmemopen((void *)text, strlen(text), mode) : NULL;
}

static int mock_fclose(FILE *f)
{
	open_handles--;
	return fclose(f);
}

static int mock_socket(int family, int type, int protocol)
{
	errno = family == AF_ALG ? host.alg_error : host.netlink_error;
	open_handles += !errno;
	return errno ? -1 : 3;
}

static int mock_close(int fd)
{
	open_handles--;
	return 0;
}

static int mock_getsockopt(int fd, int level, int option, int *size, socklen_t *len)
{
	*size = host.buffer_pages * PAGE;
	return 0;
}

#define fopen			mock_fopen
#define fclose			mock_fclose
#define socket			mock_socket
#define close			mock_close
#define getsockopt		mock_getsockopt
#define access(path, ...)	(!host.is_loaded || strcmp(path, "/sys/module/mixcol"))
#define uname(os)		snprintf((os)->release, sizeof((os)->release), "6.1.0")
#define sysconf(...)		PAGE
#include "alg.c"

void kcapi_set_verbosity(enum kcapi_verbosity level)
{
	verbosity = level;
}

int kcapi_cipher_init(struct kcapi_handle **alg, const char *name, u32 flags)
{
	*alg = (void *)&host;
	return -host.init_error;
}

/* The longest request so far; and the one that fails, counted from 1, with its return value */
static size_t longest_request;
static int requests, failing_request;
static ssize_t failure;

static ssize_t transfer(enum mixcol_dir dir, const u8 *in, size_t inlen, u8 *out, size_t outlen)
{
	if (inlen > longest_request)
		longest_request = inlen;
	if (inlen != outlen)
		return -EDEADLK;
	for (size_t i = 0; i < inlen; i++)
		out[i] = in[i] + 1 + dir;
	return ++requests == failing_request ? failure : (ssize_t)inlen;
}

ssize_t kcapi_cipher_encrypt(struct kcapi_handle *alg, const u8 *in, size_t inlen, const u8 *iv,
			     u8 *out, size_t outlen, int how)
{
	return transfer(MIXCOL_FORWARD, in, inlen, out, outlen);
}

ssize_t kcapi_cipher_decrypt(struct kcapi_handle *alg, const u8 *in, size_t inlen, const u8 *iv,
			     u8 *out, size_t outlen, int how)
{
	return transfer(MIXCOL_INVERSE, in, inlen, out, outlen);
}

static u8 src[100 * PAGE + 4], dst[sizeof(src)];

/* Send all of src through a socket that holds so many pages, and return as alg_run() does. */
static int send_all(enum mixcol_dir dir, int buffer_pages)
{
	struct kcapi_handle *alg;
	const char *why;

	host = (struct host){ .buffer_pages = buffer_pages };
	longest_request = 0;
	requests = 0;
	memset(dst, 0, sizeof(dst));
	alg = alg_open(ALG_NAME, &why);
	return alg ? alg_run(alg, dir, dst, src, sizeof(src), KCAPI_ACCESS_SENDMSG) : -ENOENT;
}

static void test_requests(void)
{
	static const struct { int held, sent; } pages[] = {
		{ 0, 1 }, { 1, 1 }, { 2, 1 }, { 3, 2 },
		{ 16, 15 }, { 17, 16 }, { 32, 16 }, { 52, 48 },
	};
	u64 seed = 197;

	ref_fill(&seed, src, sizeof(src));
	for (size_t p = 0; p < ARRAY_SIZE(pages); p++) {
		int dir = p % 2;
		bool ok = !send_all(dir, pages[p].held);

		for (size_t i = 0; i < sizeof(src); i++)
			ok &= dst[i] == (u8)(src[i] + 1 + dir);
		tap(ok && longest_request == (size_t)pages[p].sent * PAGE,
		    "a socket of %d pages gets requests of %d", pages[p].held, pages[p].sent);
	}
	tap(verbosity == KCAPI_LOG_NONE, "libkcapi is kept quiet");
	for (failing_request = 1; failing_request <= 3; failing_request++) {
		failure = failing_request < 3 ? 48 * PAGE - 4 : 0;
		tap(send_all(MIXCOL_FORWARD, 52) == -EIO, "request %d is short", failing_request);
		failure = -ENOMEM;
		tap(send_all(MIXCOL_INVERSE, 52) == -ENOMEM, "request %d fails", failing_request);
	}
}

static void test_list(const char *what, const char *crypto, const char *expected)
{
	struct alg_driver list[ALG_MAX_DRIVERS];
	char names[ALG_MAX_DRIVERS * (sizeof(list->name) + 1)] = "";
	int n;

	host = (struct host){ .crypto = crypto };
	n = alg_drivers(list);
	for (int i = 0; i < n; i++)
		strcat(strcat(names, strchrnul(list[i].name, '-')), " ");
	if (!tap(!strcmp(names, expected), "the list of drivers: %s", what))
		printf("# %s\n", names);
}

static void test_lists(void)
{
	char many[20 * sizeof(ENTRY("mixcolumns", "a", "1"))] = "";

	test_list("no /proc/crypto", NULL, "");
	test_list("best first", TABLE GENERIC ENTRY("mixcolumns", "mixcolumns-sse2", "300"),
		  "-sse2 -generic -table ");
	test_list("the table is last, whatever its priority",
		  ENTRY("mixcolumns-table", "mixcolumns-table", "900") GENERIC, "-generic -table ");
	test_list("other algorithms are left out", ENTRY("aes", "aes-generic", "100") GENERIC
		  ENTRY("mixcolumns-table", "clash-0", "0"), "-generic ");
	test_list("so is a name that is being looked up", ENTRY("mixcolumns", "", "-1"), "");
	for (int i = 0; i < 20; i++)
		strcat(many, ENTRY("mixcolumns", "a", "1"));
	test_list("it has room for 16", many, "                ");
}

/* Each host on which @name cannot be opened, and a part of the reason that must be given */
static const struct {
	struct host host;
	const char *name, *reason;
} failures[] = {
	{ { GENERIC, .restricted = "1" }, ALG_NAME, "af_alg_restrict forbids" },
	{ { .restricted = "0" }, ALG_NAME, "not loaded; root on the host" },
	{ { .modules = "a/mixcol.ko:\nb/other.ko:\n" }, ALG_NAME, "run 'modprobe mixcol'" },
	{ { .modules = "a/libmixcol.ko:\n" }, ALG_NAME, "not loaded; root on the host" },
	{ { .is_loaded = true, .fips = "1" }, ALG_NAME, "in FIPS mode" },
	{ { .is_loaded = true, .fips = "0" }, ALG_NAME, "could register no driver" },
	{ { TABLE, .is_loaded = true }, ALG_NAME, "could register no driver" },
	{ { TABLE, .is_loaded = true }, ALG_TABLE, "no skcipher interface" },
	{ { GENERIC, .alg_error = EAFNOSUPPORT }, ALG_NAME, "has no AF_ALG; the host's kernel" },
	{ { GENERIC, .alg_error = EPERM }, ALG_NAME, "a security policy" },
	{ { GENERIC, .alg_error = EACCES }, ALG_NAME, "a security policy" },
	{ { GENERIC, .alg_error = EMFILE }, ALG_NAME, "Too many open files" },
	{ { GENERIC TABLE, .is_loaded = true }, "mixcolumns-p8", "no such driver" },
	{ { GENERIC, .netlink_error = EPROTONOSUPPORT }, ALG_NAME, "CONFIG_CRYPTO_USER;" },
	{ { GENERIC TABLE, .is_loaded = true }, "mixcolumns-generic", "no skcipher interface" },
	{ { GENERIC, .init_error = EBUSY }, ALG_NAME, "busy" },
};

static void test_failures(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(failures); i++) {
		const char *why = "";
		bool ok;

		host = failures[i].host;
		host.init_error = host.init_error ?: ENOENT;
		ok = !alg_open(failures[i].name, &why) && strstr(why, failures[i].reason);
		if (!tap(ok, "%s: %s", failures[i].name, failures[i].reason))
			printf("# %s\n", why);
	}
}

int main(void)
{
	tap_begin();
	test_requests();
	test_lists();
	test_failures();
	tap(!open_handles, "every file and socket is closed");
	return tap_end();
}
