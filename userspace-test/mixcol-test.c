// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the loaded module through libkcapi
 *
 * usage: mixcol-test [BEST-DRIVER]
 * "mixcolumns-first" stands for the best driver that this CPU can run.
 */

#include <linux/if_alg.h>
#include <sys/socket.h>

#include "alg.h"
#include "expect.h"
#include "tap.h"

#define KIB		1024
#define MAX_SIZE	(16 * KIB * KIB)

static const char *const dir_names[] = { "forward", "inverse" };
static u8 *data[2], *out;

/* Test a known answer by itself, and repeated to a length that reaches the vector code. */
static bool known_answer(struct kcapi_handle *alg, const struct ref_vector *vector)
{
	u8 in[512], want[512];

	for (int dir = 0; dir < 2; dir++) {
		size_t len[] = { ref_unhex(in, sizeof(in), vector->hex[dir]), sizeof(in) };

		ref_unhex(want, sizeof(want), vector->hex[!dir]);
		for (int k = 0; k < 2; k++) {
			memset(out, 0, len[k]);
			if (alg_run(alg, dir, out, in, len[k], KCAPI_ACCESS_SENDMSG) ||
			    memcmp(out, want, len[k]))
				return false;
		}
	}
	return true;
}

/* A skew makes columns straddle the pages that the kernel is given. */
static bool one_shot(struct kcapi_handle *alg, int dir, size_t len, int access, int skew)
{
	const u8 *in = data[dir];
	u8 *dst = out + skew;
	int err;

	memset(dst, 0, len + 1);
	if (skew)
		in = memcpy(dst, in, len);
	err = alg_run(alg, dir, dst, in, len, access);
	if (!err && !memcmp(dst, data[!dir], len) && !dst[len])
		return true;
	printf("# %s, %zu bytes, skew %d: %s\n", dir_names[dir], len, skew,
	       err ? strerror(-err) : "wrong data");
	return false;
}

/* Test around the limits of a page, the switch to vmsplice, a libkcapi request and the socket. */
static void test_sizes(struct kcapi_handle *alg, const char *name, int access, const char *how)
{
	static const size_t edges[] = { 4 * KIB, 8 * KIB, 64 * KIB, 256 * KIB };

	for (size_t i = 0; i < ARRAY_SIZE(edges); i++) {
		bool ok = true;

		for (size_t len = edges[i] - 4; len <= edges[i] + 4; len += 4)
			for (int dir = 0; dir < 2; dir++)
				ok &= one_shot(alg, dir, len, access, 0) &&
				      one_shot(alg, dir, len, access, 1);
		tap(ok, "%s: %s, around %zu KiB", name, how, edges[i] / KIB);
	}
	tap(one_shot(alg, 0, MAX_SIZE, access, 0) && one_shot(alg, 1, MAX_SIZE, access, 0),
	    "%s: %s, 16 MiB", name, how);
}

/* Send pieces that cut columns anywhere, and read whole columns as they come. */
static bool stream(struct kcapi_handle *alg, int dir)
{
	const size_t total = 300 * KIB;
	size_t sent = 0, got = 0;
	u64 seed = 1 + dir;

	memset(out, 0, total);
	if ((dir ? kcapi_cipher_stream_init_dec : kcapi_cipher_stream_init_enc)(alg, NULL, NULL, 0))
		return false;
	while (got < total) {
		size_t n = 1 + ref_random(&seed) % (ref_random(&seed) % 2 ? 7 : 9000);
		struct iovec iov = { data[dir] + sent, min_t(size_t, n, total - sent) };
		ssize_t done;

		if (sent + iov.iov_len == total)
			done = kcapi_cipher_stream_update_last(alg, &iov, 1);
		else
			done = kcapi_cipher_stream_update(alg, &iov, 1);
		if (done != (ssize_t)iov.iov_len)
			return false;
		sent += done;

		iov = (struct iovec){ out + got, (sent - got) / 4 * 4 };
		if (iov.iov_len && kcapi_cipher_stream_op(alg, &iov, 1) != (ssize_t)iov.iov_len)
			return false;
		got += iov.iov_len;
	}
	return !memcmp(out, data[!dir], total);
}

static bool ragged(struct kcapi_handle *alg)
{
	static const size_t lens[] = { 1, 3, 6, 4097 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(lens); i++) {
		size_t len = lens[i / 2];
		int dir = i % 2;

		memcpy(out, data[0], len);
		if (alg_run(alg, dir, out, data[1], len, KCAPI_ACCESS_SENDMSG) != -EINVAL ||
		    memcmp(out, data[0], len) || !one_shot(alg, dir, 256, KCAPI_ACCESS_SENDMSG, 0))
			return false;
	}
	return true;
}

/* Without an AIO context, libkcapi would do the same requests synchronously. */
static bool has_aio_context(void)
{
	FILE *maps = fopen("/proc/self/maps", "r");
	bool found = false;
	char line[256];

	while (maps && !found && fgets(line, sizeof(line), maps))
		found = strstr(line, "[aio]");
	if (maps)
		fclose(maps);
	return found;
}

/* Several requests of one call go through the kernel's asynchronous I/O. */
static bool aio(const char *name, int dir)
{
	const size_t len = 1000;
	struct iovec src[8], dst[ARRAY_SIZE(src)];
	struct kcapi_handle *alg;
	ssize_t done = kcapi_cipher_init(&alg, name, KCAPI_INIT_AIO);

	if (done) {
		printf("# kcapi_cipher_init: %s\n", strerror(-done));
		return false;
	}
	memset(out, 0, ARRAY_SIZE(src) * len);
	for (size_t i = 0; i < ARRAY_SIZE(src); i++) {
		src[i] = (struct iovec){ data[dir] + i * len, len };
		dst[i] = (struct iovec){ out + i * len, len };
	}
	if (has_aio_context())
		done = (dir ? kcapi_cipher_decrypt_aio : kcapi_cipher_encrypt_aio)
			(alg, src, dst, ARRAY_SIZE(src), NULL, KCAPI_ACCESS_SENDMSG);
	kcapi_cipher_destroy(alg);
	return (size_t)done == ARRAY_SIZE(src) * len && !memcmp(out, data[!dir], done);
}

/* A plain write() sets no direction, and AF_ALG's default is to decrypt. */
static bool write_gives_inverse(void)
{
	struct sockaddr_alg addr = { AF_ALG, "skcipher", .salg_name = ALG_NAME };
	int fd = -1, tfm = socket(AF_ALG, SOCK_SEQPACKET, 0);
	bool ok;

	if (!bind(tfm, (void *)&addr, sizeof(addr)))
		fd = accept(tfm, NULL, NULL);
	ok = write(fd, data[1], 64) == 64 && read(fd, out, 64) == 64 && !memcmp(out, data[0], 64);
	close(fd);
	close(tfm);
	return ok;
}

static struct kcapi_handle *open_or_bail(const char *name)
{
	const char *why;
	struct kcapi_handle *alg = alg_open(name, &why);

	if (!alg)
		tap_bail(name, why);
	return alg;
}

static void test_driver(const char *name)
{
	struct kcapi_handle *alg = open_or_bail(name);

	tap(kcapi_cipher_setkey(alg, data[0], 16) == -EINVAL, "%s: a key is refused", name);
	for (size_t i = 0; i < ARRAY_SIZE(ref_vectors); i++)
		tap(known_answer(alg, &ref_vectors[i]), "%s: %s", name, ref_vectors[i].name);
	test_sizes(alg, name, KCAPI_ACCESS_SENDMSG, "sendmsg");
	test_sizes(alg, name, KCAPI_ACCESS_VMSPLICE, "vmsplice");
	test_sizes(alg, name, KCAPI_ACCESS_HEURISTIC, "libkcapi's choice");
	tap(ragged(alg), "%s: a ragged length is refused, and the handle still works", name);
	for (int dir = 0; dir < 2; dir++) {
		tap(stream(alg, dir), "%s: stream, %s", name, dir_names[dir]);
		tap(aio(name, dir), "%s: AIO, %s", name, dir_names[dir]);
	}
	kcapi_cipher_destroy(alg);
}

static void test_driver_list(const struct alg_driver *list, int n, const char *best)
{
	char name[sizeof(list->name)];
	int expected = 0;

	for (size_t d = 0; d < ARRAY_SIZE(all_drivers); d++) {
		bool found = false;

		if (!is_expected(all_drivers[d]))
			continue;
		snprintf(name, sizeof(name), ALG_NAME "-%s", all_drivers[d]);
		if (!expected++ && best) {
			best = strcmp(best, ALG_NAME "-first") ? best : name;
			tap(!strcmp(list[0].name, best), ALG_NAME " resolves to %s", best);
		}
		for (int i = 0; i < n; i++)
			found |= !strcmp(list[i].name, name);
		tap(found, "%s is registered", name);
	}
	tap(n == expected && !strcmp(list[n - 1].name, ALG_NAME "-table"),
	    "there is no other driver, and the table ranks last");
}

int main(int argc, char **argv)
{
	struct alg_driver list[ALG_MAX_DRIVERS];
	int n;

	if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
		fputs("usage: mixcol-test [BEST-DRIVER]\n", stderr);
		return 2;
	}
	tap_begin();
	kcapi_cipher_destroy(open_or_bail(ALG_NAME));
	n = alg_drivers(list);
	if (!n)
		tap_bail("/proc/crypto", "lists no driver of " ALG_NAME);
	test_data(data, MAX_SIZE, 197);
	out = test_buffer(MAX_SIZE + 4 * KIB);

	printf("# " ALG_NAME " is %s\n", list[0].name);
	test_driver_list(list, n, argv[1]);
	tap(write_gives_inverse(), "write() and read() on a plain socket give the inverse");
	test_driver(ALG_NAME);
	for (int i = 0; i < n; i++)
		test_driver(list[i].name);
	return tap_end();
}
