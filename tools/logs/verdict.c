// SPDX-License-Identifier: GPL-2.0
/*
 * The status of a log
 *
 * If every result is right, it is 0.  If a result is wrong and the arithmetic shows an attempt
 * at the right one, it is 1.  Any doubt gives 2.
 */

#include "cipher.h"
#include "records.h"
#include "trace.h"

#define MAX_SEARCHES	3	/* results that are searched for a fault, at up to a second each */

static void clear_records(struct verdict *v)
{
	for (int i = 0; i < MAX_RESULTS; i++)
		records_free(&v->records[i]);
	v->diagnosed = NULL;
	*v->doubt = 0;
}

/* Compare every result under these roles, and return whether one is right or nearly so. */
bool compare_results(struct verdict *v, const struct roles *roles)
{
	const struct question *q = v->q;
	struct convention c = stated_convention(q);
	bool is_attempt = false;

	v->roles = *roles;
	v->roles.whole = roles->key || q->key_len;
	/* By rows, the key may still be written as the standard writes it. */
	for (int flat = 0; flat <= (v->roles.whole && q->format.rows) && !is_attempt; flat++) {
		clear_records(v);
		c.flat_key = flat;
		for (int i = 0; i < roles->count; i++) {
			v->records[i] = compare_records(v, roles->results[i], c, SIZE_MAX);
			is_attempt |= v->records[i].is_attempt;
		}
	}
	return is_attempt;
}

static void find_cause(struct verdict *v, const struct records *r)
{
	if (v->diagnosed == r || !r->wrong)
		return;
	if (v->roles.whole)
		find_slips(&v->cause, &r->first_wrong, r->first_claimed, 0);
	else
		diagnose(&v->cause, &r->claim);
	v->diagnosed = r;
}

/* Tell whether a right program could show the same bytes as this fault. */
static bool may_be_intended(const struct fault *f, enum mixcol_dir dir)
{
	const struct wiring *wires = f->data;
	const u8 *row = f->data;

	if (f->parts & (WIRES_IN | WIRES_OUT)) {
		/* Inverted bits are also what AddRoundKey or a mask gives. */
		for (int bit = 0; bit < STATE_BITS; bit++)
			if (get_bit(wires->flip, bit) && wires->from[bit] != STATE_BITS)
				return true;
		return false;
	}
	if (f->parts & (IN | OUT))
		return strstr(f->text, "ShiftRows");
	/* The matrix may mix nothing, or be the opposite one if the result is printed first. */
	if (f->parts == MATRIX)
		return !row[0] + !row[1] + !row[2] + !row[3] >= 3 ||
		       (row[0] == coefficient(!dir, 0, 0) && row[1] == coefficient(!dir, 0, 1));
	/* One wrong entry of the S-box gives what another input would, as in CTR mode. */
	if (f->parts == TABLES)
		return true;
	/* The only fault with no parts is "the result is taken too early". */
	return !f->parts || f->parts & SUBSTITUTE || (f->parts == ROUNDS && f->kind < 0) ||
	       (f->parts == CALL && f->kind == EXCHANGED);
}

/* Tell whether a fault gives the whole result.  Stuck bits would fit any constant or counter. */
bool is_explained(struct verdict *v, const struct records *r)
{
	const struct finding *best = v->cause.findings;

	if (!r->wrong || r >= v->records + MAX_SEARCHES || is_constant(r->field) ||
	    counts_up(r->field))
		return false;
	find_cause(v, r);
	/* A delay leaves the first records out, and the few that are left may fit by chance. */
	if (!v->cause.certain || best->misses || best->model.lag)
		return false;
	for (int i = 0; i < best->nfaults; i++)
		if (may_be_intended(best->faults[i], v->q->dir))
			return false;
	return true;
}

/* Tell whether the arithmetic shows the first result to be AES, right or wrong. */
static bool shows_aes(struct verdict *v, const struct roles *keyed, const struct roles *plain)
{
	if (compare_results(v, keyed) || fits_other_convention(v, v->records))
		return true;
	if (compare_results(v, plain))
		return false;
	/* MixColumns maps zeros to zeros, but so does a cipher whose output is stuck at zero. */
	if (is_flawless(v->records))
		return !compare_results(v, keyed);
	compare_results(v, keyed);
	return is_explained(v, v->records);
}

/* Give the fields their roles, and compare the results.  Return false if they have none. */
static bool read_records(struct verdict *v)
{
	struct roles plain, keyed;

	split_only_field(v->log);
	if (v->q->fields ? !take_named_roles(&plain, v->log, v->q) :
	    !assign_roles(&plain, v->log, false))
		return false;
	if (!v->q->fields && v->q->key_len)
		drop_given_key(&plain, v->q);
	if (v->q->fields || v->q->key_len || !assign_roles(&keyed, v->log, true) ||
	    !shows_aes(v, &keyed, &plain))
		compare_results(v, &plain);
	return true;
}

/* Return the status under the chosen roles.  For 2, v->doubt has the reason. */
static int judge_results(struct verdict *v)
{
	bool all_right = true;

	for (const struct records *r = v->records; r < v->records + v->roles.count; r++) {
		if (is_flawless(r))
			continue;
		all_right = false;
		if (cannot_blame(v, r))
			continue;
		if (v->roles.named || r->is_attempt || is_explained(v, r)) {
			find_cause(v, r);
			return EXIT_WRONG;
		}
		doubt(v, true, "nothing shows that field %s is meant to be %s of field %d%s",
		      field_name(r->field), operation_name(v), v->roles.input->number,
		      r->claim.size < STATE_SIZE || v->roles.whole ? "" :
		      "\nmixcol: a block of AES needs its key, in the text or by --key; check knows no modes");
	}
	return all_right && !cannot_pass(v) ? 0 : EXIT_ERROR;
}

static int check_records(struct verdict *v)
{
	if (read_records(v)) {
		int status = judge_results(v);

		if (status != EXIT_ERROR)
			return status;
	} else if (!v->q->fields) {
		doubt(v, true, "there is no pair of input and result among %zu non-blank line%s\n"
		      "mixcol: other text may need --decimal, --binary or --rows; results by themselves go after --claimed",
		      v->log->lines, plural(v->log->lines));
	}
	if (*v->doubt)
		warn("%s", v->doubt);
	list_fields(v->log);
	if (v->needs_roles && !v->log->failure_line && v->log->end > v->log->fields + 1)
		suggest_fields(v);
	return EXIT_ERROR;
}

int check_log(struct log *log, const struct question *q)
{
	struct verdict v = { log, q };
	int status = NOT_A_TRACE;

	if (!q->fields && !q->latency)
		status = check_trace(log, q);
	if (status == NOT_A_TRACE) {
		status = check_records(&v);
		if (status == EXIT_WRONG || (!status && !log->failure_line))
			show_records(&v);
		clear_records(&v);
	}
	if (status == EXIT_WRONG || !log->failure_line)
		return status;
	warn("%sthe run reports a failure on line %u: %s",
	     status ? "" : "the values are right, but ", log->failure_line,
	     quote_name(log->failure));
	return EXIT_ERROR;
}
