// SPDX-License-Identifier: GPL-2.0
/*
 * The time to load libmixcol.so.1, with its self-test, against that of an empty library
 *
 * usage: bench-load LIBRARY EMPTY-LIBRARY
 */

#include <dlfcn.h>
#include <stdlib.h>
#include <time.h>

#define ROUNDS	1001

static double microseconds_to_load(const char *path)
{
	struct timespec start, end;
	void *library;

	clock_gettime(CLOCK_MONOTONIC, &start);
	library = dlopen(path, RTLD_NOW);
	clock_gettime(CLOCK_MONOTONIC, &end);

	if (!library || dlclose(library)) {
		fprintf(stderr, "bench-load: %s\n", dlerror());
		exit(1);
	}
	/* With musl, the library stays in memory, and the next round would load nothing. */
	if (dlopen(path, RTLD_NOW | RTLD_NOLOAD)) {
		puts("\nLoading is not timed, since this C library never unloads a library.");
		exit(0);
	}
	return (end.tv_sec - start.tv_sec) * 1e6 + (end.tv_nsec - start.tv_nsec) / 1e3;
}

static int ascending(const void *a, const void *b)
{
	const double *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

int main(int argc, char **argv)
{
	static double times[2][ROUNDS];
	double ours, empty;

	if (argc != 3) {
		fputs("usage: bench-load LIBRARY EMPTY-LIBRARY\n", stderr);
		return 2;
	}
	for (int round = 0; round < ROUNDS; round++)
		for (int i = 0; i < 2; i++)
			times[i][round] = microseconds_to_load(argv[1 + i]);
	for (int i = 0; i < 2; i++)
		qsort(times[i], ROUNDS, sizeof(double), ascending);
	ours = times[0][ROUNDS / 2];
	empty = times[1][ROUNDS / 2];
	printf("\nLoading takes %.0f us, %.1f times the %.0f us of an empty library (medians).\n",
	       ours, ours / empty, empty);
	return 0;
}
