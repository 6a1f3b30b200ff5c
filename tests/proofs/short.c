// SPDX-License-Identifier: GPL-2.0
/*
 * libmixcol's loop for short calls by itself, for the proof by disassembly
 *
 * In the library it is inlined into functions that have portable code too.
 */

#include "mixcol_impl.h"
#include "state.h"
#include "short.h"

mixcol_fn forward_short, inverse_short;

void forward_short(u8 *dst, const u8 *src, size_t ncols)
{
	mix_short(MIXCOL_FORWARD, dst, src, ncols);
}

void inverse_short(u8 *dst, const u8 *src, size_t ncols)
{
	mix_short(MIXCOL_INVERSE, dst, src, ncols);
}
