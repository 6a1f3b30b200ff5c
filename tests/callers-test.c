// SPDX-License-Identifier: GPL-2.0
/*
 * Calls to libmixcol from every context that <mixcol.h> allows
 *
 * The program prints nothing if all is right.  With EARLY defined, the file builds as
 * another library instead.  That library's constructor calls libmixcol, and starts a
 * thread that goes on calling while libmixcol's own constructor runs.
 */

#include <mixcol.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>

#define MAX_COLS	1100

extern atomic_int wrong, stop;
extern pthread_t early_thread;
void call(unsigned int n);
void *keep_calling(void *unused);

#ifdef EARLY
atomic_int wrong, stop;
pthread_t early_thread;

/* Five of Wikipedia's columns, so that the pattern's period divides no vector */
static const uint8_t known[2][20] = {
	"\xdb\x13\x53\x45\xf2\x0a\x22\x5c\xc6\xc6\xc6\xc6\xd4\xd4\xd4\xd5\x2d\x26\x31\x4c",
	"\x8e\x4d\xa1\xbc\x9f\xdc\x58\x9d\xc6\xc6\xc6\xc6\xd5\xd5\xd7\xd6\x4d\x7e\xbd\xf8",
};

/* n selects the length, the direction, the alignment, and whether the call is in place. */
void call(unsigned int n)
{
	uint8_t in[4 * MAX_COLS + 16], out[sizeof(in)], *src = in + n % 7;
	size_t len = 4 * (n / 4 % (n & 4096 ? MAX_COLS : 40));
	uint8_t *dst = n & 2 ? src : out + n % 5;

	for (size_t i = 0; i < len; i++)
		src[i] = known[n & 1][i % 20];
	dst[len] = 0xa5;
	(n & 1 ? mixcol_inverse : mixcol_forward)(dst, src, len / MIXCOL_COLUMN_SIZE);
	for (size_t i = 0; i <= len; i++)
		if (dst[i] != (i < len ? known[~n & 1][i % 20] : 0xa5))
			wrong++;
	wrong += mixcol_gf_mul(0x57, 0x13) != 0xfe;
}

void *keep_calling(void *unused)
{
	for (unsigned int n = 0; !stop; n++)
		call(n);
	return NULL;
}

static __attribute__((__constructor__)) void call_early(void)
{
	for (unsigned int n = 0; n < 160; n++)
		call(n);
	wrong += !!pthread_create(&early_thread, NULL, keep_calling, NULL);
}
#else
static atomic_uint signals;

static void call_in_handler(int sig)
{
	call(signals++ * 4099);
}

static void count_signal(int sig)
{
	signals++;
}

/* With an argument, the signal handler does not call the library. */
int main(int argc, char **argv)
{
	struct itimerval often = { { 0, 1000 }, { 0, 1000 } };
	uint8_t none = 0;

	mixcol_forward(&none, &none, 0);
	signal(SIGALRM, argc > 1 ? count_signal : call_in_handler);
	setitimer(ITIMER_REAL, &often, NULL);
	for (unsigned int n = 0; n < 16384 || signals < 200; n++)
		call(n);
	stop = 1;
	pthread_join(early_thread, NULL);
	if (wrong)
		printf("%d bytes are wrong\n", wrong);
	return !!wrong;
}
#endif
