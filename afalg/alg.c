// SPDX-License-Identifier: GPL-2.0
/* A client of the kernel's "mixcolumns" through libkcapi, with a diagnosis of each failure */

#include <linux/netlink.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "alg.h"

#define NO_SKCIPHER "the host's kernel needs CONFIG_CRYPTO_USER_API_SKCIPHER"
#define UNSIGNED_IN_FIPS \
	"in FIPS mode an unsigned mixcol.ko offers no transform; sign it with a trusted key"
#define ALLOW_ALL \
	"; root can run 'sysctl crypto.af_alg_restrict=0', which opens every algorithm to everyone"

static size_t request_limit;

static int best_first(const void *a, const void *b)
{
	const struct alg_driver *x = a, *y = b;

	return x->is_table - y->is_table ?: y->priority - x->priority;
}

int alg_drivers(struct alg_driver list[ALG_MAX_DRIVERS])
{
	FILE *f = fopen("/proc/crypto", "r");
	char line[256], name[128] = "";
	int n = 0;

	if (!f)
		return 0;
	/* An entry has its name, then its driver, then its priority. */
	while (n < ALG_MAX_DRIVERS && fgets(line, sizeof(line), f)) {
		struct alg_driver *driver = &list[n];

		if (sscanf(line, "name : %127s", name) == 1 ||
		    sscanf(line, "driver : %127s", driver->name) == 1 ||
		    sscanf(line, "priority : %d", &driver->priority) != 1)
			continue;
		/* A negative priority marks a name that someone is still looking up. */
		if (driver->priority < 0)
			continue;
		driver->is_table = !strcmp(driver->name, ALG_TABLE);
		if (driver->is_table || !strcmp(name, ALG_NAME))
			n++;
	}
	fclose(f);
	qsort(list, n, sizeof(*list), best_first);
	return n;
}

/* Return 0 if such a socket can be made, or else errno. */
static int try_socket(int family, int type, int protocol)
{
	int fd = socket(family, type, protocol);

	return fd < 0 ? errno : close(fd);
}

static bool is_set(const char *sysctl)
{
	FILE *f = fopen(sysctl, "r");
	bool yes = f && fgetc(f) != '0';

	if (f)
		fclose(f);
	return yes;
}

/* Tell whether modules.dep lists a module.  A container, or a kernel without modules, has none. */
static bool may_load(const char *module)
{
	char path[128], line[256];
	bool found = false;
	struct utsname os;
	FILE *f;

	uname(&os);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", os.release);
	f = fopen(path, "r");
	while (f && !found && fgets(line, sizeof(line), f))
		found = strstr(line, module);
	if (f)
		fclose(f);
	return found;
}

/* Return the cause and its remedy: modprobe if the module is installed, or else @otherwise. */
static const char *lacks(const char *cause, const char *module, const char *otherwise)
{
	static char text[256];
	char file[32];

	snprintf(file, sizeof(file), "/%s.ko", module);
	if (may_load(file))
		snprintf(text, sizeof(text), "%s; run 'modprobe %s' as root", cause, module);
	else
		snprintf(text, sizeof(text), "%s; %s", cause, otherwise);
	return text;
}

/* Say why @name could not be opened.  Several causes share one errno, so check each. */
static const char *diagnose(const char *name, int err)
{
	int socket_err = try_socket(AF_ALG, SOCK_SEQPACKET, 0);
	struct alg_driver list[ALG_MAX_DRIVERS];
	int n = alg_drivers(list);
	bool has_alg = n && !list[0].is_table;
	bool known = has_alg && !strcmp(name, ALG_NAME);

	for (int i = 0; i < n; i++)
		known |= !strcmp(name, list[i].name);

	if (is_set("/proc/sys/crypto/af_alg_restrict"))
		return "the sysctl crypto.af_alg_restrict forbids it" ALLOW_ALL;
	if (!has_alg && !known && !access("/sys/module/mixcol", F_OK))
		return is_set("/proc/sys/crypto/fips_enabled") ? UNSIGNED_IN_FIPS :
		       "the mixcol module is loaded, but could register no driver; dmesg says why";
	if (socket_err == EAFNOSUPPORT)
		return lacks("this kernel has no AF_ALG", "algif_skcipher", NO_SKCIPHER);
	if (socket_err == EPERM || socket_err == EACCES)
		return "a security policy forbids AF_ALG sockets; run outside the sandbox";
	if (socket_err)
		return strerror(socket_err);
	if (!n)
		return lacks("the mixcol module is not loaded", "mixcol",
			     "root on the host can run 'insmod mixcol.ko'");
	if (!known)
		return "no such driver on this CPU; 'mixcol drivers' lists them";
	if (try_socket(AF_NETLINK, SOCK_RAW, NETLINK_CRYPTO))
		return lacks("libkcapi needs CONFIG_CRYPTO_USER", "crypto_user",
			     "the host's kernel must have it");
	if (err == ENOENT)
		return lacks("AF_ALG has no skcipher interface", "algif_skcipher", NO_SKCIPHER);
	return strerror(err);
}

/* Return the send buffer's size in pages.  libkcapi hides its socket, so ask a new one. */
static size_t socket_pages(void)
{
	int fd = socket(AF_ALG, SOCK_SEQPACKET, 0), size = 0;
	socklen_t len = sizeof(size);

	if (fd >= 0) {
		getsockopt(fd, SOL_SOCKET, SO_SNDBUF, &size, &len);
		close(fd);
	}
	return size / sysconf(_SC_PAGESIZE);
}

/*
 * Return the pages that a request may have, if the socket holds @held pages.  libkcapi
 * sends 16 pages before it reads, and waits for ever if the socket holds fewer.  The
 * kernel blocks a sender unless a whole page is free.
 */
static size_t request_pages(size_t held)
{
	if (held > 16)
		return (held - 1) / 16 * 16;
	return held > 1 ? held - 1 : 1;
}

struct kcapi_handle *alg_open(const char *name, const char **why)
{
	struct kcapi_handle *alg;
	int err;

	kcapi_set_verbosity(KCAPI_LOG_NONE);
	err = kcapi_cipher_init(&alg, name, 0);
	if (err) {
		*why = diagnose(name, -err);
		return NULL;
	}
	request_limit = request_pages(socket_pages()) * sysconf(_SC_PAGESIZE);
	return alg;
}

int alg_run(struct kcapi_handle *alg, enum mixcol_dir dir, u8 *dst, const u8 *src,
	    size_t len, int access)
{
	for (size_t n; len; len -= n, src += n, dst += n) {
		ssize_t done;

		n = min_t(size_t, len, request_limit);
		/* The lengths must be equal: the kernel waits for ever to fill a longer output. */
		if (dir == MIXCOL_FORWARD)
			done = kcapi_cipher_encrypt(alg, src, n, NULL, dst, n, access);
		else
			done = kcapi_cipher_decrypt(alg, src, n, NULL, dst, n, access);
		if ((size_t)done != n)
			return done < 0 ? done : -EIO;
	}
	return 0;
}
