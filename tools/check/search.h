/* SPDX-License-Identifier: GPL-2.0 */
/* The search for the models that explain a wrong claim */
#ifndef _MIXCOL_SEARCH_H
#define _MIXCOL_SEARCH_H

#include "sample.h"

/* A finding must be 2^8 times likelier than chance to be stated as the cause. */
#define CAUSE_BITS	8
#define MAX_FINDINGS	24
#define MAX_LAG		16

/* What it points to lasts until the next diagnosis. */
struct diagnosis {
	struct finding findings[MAX_FINDINGS];	/* the best, then others with the same bytes */
	int count;
	bool certain;		/* causes rather than guesses */
};

struct finding with_fault(const struct finding *base, const struct fault *fault);
/* Insert a finding by its weight.  The lightest drops out if there is no room. */
void keep_finding(struct diagnosis *d, const struct finding *f);
void diagnose(struct diagnosis *d, const struct claim *claim);

#endif /* _MIXCOL_SEARCH_H */
