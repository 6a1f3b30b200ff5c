// SPDX-License-Identifier: GPL-2.0
/* The mixcol command: options and subcommands */

#include <getopt.h>

#include "check.h"
#include "command.h"

#define TRY_HELP "; try 'mixcol --help'"

#if HAVE_AF_ALG && defined(MIXCOL_LOCAL_ONLY)
#define BUILD_NOTE "This build is local only: without libkcapi, forward and inverse need --local.\n"
#else
#define BUILD_NOTE ""
#endif

static const char usage[] =
	"usage: mixcol forward|inverse [OPTION]... [BYTES]...\n"
	"       mixcol explain [--inverse] [OPTION]... [BYTES]...\n"
	"       mixcol explain [--inverse] [OPTION]... --key KEY BLOCK\n"
	"       mixcol check [--inverse] [OPTION]... INPUT CLAIMED\n"
	"       mixcol check [--inverse] [OPTION]... -i FILE --claimed FILE\n"
	"       mixcol check [--inverse] [OPTION]... [--fields [KEY,]IN,OUT | --key KEY] [-i LOG]\n"
	"       mixcol check [--inverse] [OPTION]... --key KEY PLAINTEXT CLAIMED\n"
	"       mixcol mul [OPTION]... A B [CLAIMED]\n"
	"       mixcol vectors\n"
	"       mixcol drivers [--local]\n"
	"\n"
	"The MixColumns step of AES. It is not a cipher: it has no key and hides nothing.\n"
	"\n"
	"  forward, inverse   transform columns of four bytes\n"
	"  explain            work a column or a state as on paper; with --key, trace a block of AES\n"
	"  check              compare a claimed result, with ?? for bytes left out, and infer its fault;\n"
	"                     also from a log with both sides, a trace of AES, or only a ciphertext\n"
	"  mul                work one product, and check a claimed one\n"
	"  vectors            print states whose answers give an implementation's fault away\n"
	"  drivers            list the implementations, best first\n"
	"\n"
	"  -i, --input FILE   read FILE; with no BYTES either, read standard input\n"
	"      --claimed FILE check the results in FILE\n"
	"      --fields [KEY,]IN,OUT  a log's fields, by label or by number from 1\n"
	"      --key KEY      explain or check whole blocks of AES, or check a trace; use a test key\n"
	"      --latency N    each result belongs to the input N records earlier\n"
	"      --reversed     the design that is checked holds byte 0 last\n"
	"  -o, --output FILE  write FILE, replacing it only on success\n"
	"      --local        compute in this process, not in the kernel\n"
	"      --driver NAME  use this implementation\n"
	"      --inverse      explain or check the inverse\n"
	"      --hex          numbers are hex, read from left to right, whatever else they could be\n"
	"      --decimal      read and write decimal, not hex\n"
	"      --binary       read and write base 2, not hex\n"
	"      --rows         read and write states as 4x4 grids\n"
	"      --columns      each four bytes are a column, even where they look like a grid\n"
	"      --raw          stream binary of any size, not text of up to 256 MiB\n"
	"  -h, --help         print this\n"
	"  -V, --version      print the version\n"
	"\n"
	"explain, check, mul and vectors need no module, unless --driver is given.\n"
	"Example: mixcol forward db 13 53 45\n"
	"The exit status is 0, or 1 if a claim is wrong, or 2 on an error or in doubt.\n"
	BUILD_NOTE;

/* Options.  Those before LOCAL take a value. */
enum {
	INPUT, OUTPUT, DRIVER, CLAIMED, FIELDS, KEY, LATENCY,
	LOCAL, INVERSE, HEX, DECIMAL, BINARY, ROWS, COLUMNS, RAW, REVERSED,
};

#define BIT(option)	(1U << (option))
#define LONG(option)	(256 + (option))
#define ALWAYS		(BIT(OUTPUT) | BIT(LOCAL))
#define BASE		(BIT(HEX) | BIT(DECIMAL) | BIT(BINARY))
#define LAYOUT		(BIT(ROWS) | BIT(COLUMNS))
#define TEXT		(BIT(INPUT) | BIT(DRIVER) | BASE | LAYOUT)
#define CHECKING	(BIT(CLAIMED) | BIT(FIELDS) | BIT(KEY) | BIT(LATENCY) | BIT(REVERSED))

static const struct option options[] = {
	[INPUT] = { "input", required_argument, NULL, LONG(INPUT) },
	[OUTPUT] = { "output", required_argument, NULL, LONG(OUTPUT) },
	[DRIVER] = { "driver", required_argument, NULL, LONG(DRIVER) },
	[CLAIMED] = { "claimed", required_argument, NULL, LONG(CLAIMED) },
	[FIELDS] = { "fields", required_argument, NULL, LONG(FIELDS) },
	[KEY] = { "key", required_argument, NULL, LONG(KEY) },
	[LATENCY] = { "latency", required_argument, NULL, LONG(LATENCY) },
	[LOCAL] = { "local", no_argument, NULL, LONG(LOCAL) },
	[INVERSE] = { "inverse", no_argument, NULL, LONG(INVERSE) },
	[HEX] = { "hex", no_argument, NULL, LONG(HEX) },
	[DECIMAL] = { "decimal", no_argument, NULL, LONG(DECIMAL) },
	[BINARY] = { "binary", no_argument, NULL, LONG(BINARY) },
	[ROWS] = { "rows", no_argument, NULL, LONG(ROWS) },
	[COLUMNS] = { "columns", no_argument, NULL, LONG(COLUMNS) },
	[RAW] = { "raw", no_argument, NULL, LONG(RAW) },
	[REVERSED] = { "reversed", no_argument, NULL, LONG(REVERSED) },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

static unsigned int given;
static char *values[LOCAL];
static struct format format;
static char **words;
static int nwords;

static __noreturn void print_and_exit(const char *text)
{
	output_open(NULL);
	fputs(text, stdout);
	output_commit();
	exit(0);
}

static void parse_options(int argc, char **argv)
{
	/* Only the last argument can lack a value.  Save it before musl's getopt moves it. */
	const char *last = argv[argc - 1];
	int c;

	while ((c = getopt_long(argc, argv, ":i:o:hV", options, NULL)) != -1) {
		const char letter[] = { '-', optopt, 0 };

		if (c == 'h')
			print_and_exit(usage);
		if (c == 'V')
			print_and_exit("mixcol " MIXCOL_VERSION "\n" BUILD_NOTE);
		if (c == ':')
			die("%s needs a value" TRY_HELP, quote_name(last));
		if (c == '?' && optopt >= '0' && optopt <= '9')
			die("put -- before bytes that have a sign");
		if (c == '?')
			die("no such option: %s" TRY_HELP,
			    quote_name(optopt && optopt < LONG(0) ? letter : argv[optind - 1]));
		c = c == 'i' ? INPUT : c == 'o' ? OUTPUT : c - LONG(0);
		if (c < LOCAL && values[c])
			die("--%s is given twice", options[c].name);
		if (c < LOCAL)
			values[c] = optarg;
		given |= BIT(c);
	}
	format = (struct format){
		.hex = given & BIT(HEX), .decimal = given & BIT(DECIMAL),
		.binary = given & BIT(BINARY),
		.rows = given & BIT(ROWS), .columns = given & BIT(COLUMNS),
		.reversed = given & BIT(REVERSED),
	};
	if (format.rows && format.columns)
		die("--rows and --columns contradict each other");
	if (format.hex + format.decimal + format.binary > 1)
		die("--hex, --decimal and --binary contradict each other");
}

/* Open the input, the output and the engine, once the arguments have been checked. */
static void start(enum place place)
{
	input_open(values[INPUT]);
	output_open(values[OUTPUT]);	/* first, so that /dev/fd/N cannot be the engine's socket */
	engine_open(given & BIT(LOCAL) ? IN_PROCESS : place, values[DRIVER]);
}

static void read_source(struct source *source, enum place place)
{
	if (values[INPUT] && nwords)
		die("give BYTES or -i, not both");
	start(place);
	if (nwords && (nwords > 1 || strcmp(words[0], "-")))
		input_words(source, "the arguments", words, nwords);
	else
		input_all(source);
}

static void read_bytes(struct text *text, enum place place)
{
	struct source source;

	read_source(&source, place);
	input_parse(text, &source, &format);
	source_free(&source);
}

static int run_transform(enum mixcol_dir dir)
{
	static struct text text;

	if (!(given & BIT(RAW))) {
		read_bytes(&text, IN_KERNEL);
		engine_run(dir, text.bytes, text.len);
		output_text(&text, &format);
		return 0;
	}
	if (nwords || given & (BASE | LAYOUT))
		die("--raw reads binary, so takes no BYTES and no option for text");
	start(IN_KERNEL);
	input_stream(dir);
	return 0;
}

static int run_explain_key(enum mixcol_dir dir)
{
	struct aes_block block = { .inverse = dir == MIXCOL_INVERSE };
	struct source source;

	block.key_len = input_key(block.key, values[KEY], &format);
	read_source(&source, ANYWHERE);
	input_block(block.input, &source, &format, false);
	source_free(&source);
	explain_rounds(&block, &format);
	return 0;
}

static int run_explain(enum mixcol_dir dir)
{
	static struct text text;

	if (values[KEY])
		return run_explain_key(dir);
	read_bytes(&text, ANYWHERE);
	explain(dir, &text);
	output_text(&text, &format);
	return 0;
}

/* Return this call of check without -o and --fields, quoted for a shell. */
static const char *call_to_paste(void)
{
	static char *call;

	append(&call, "mixcol check");
	for (int option = 0; option <= REVERSED; option++) {
		if (!(given & BIT(option)) || option == OUTPUT || option == FIELDS)
			continue;
		append(&call, " --");
		append(&call, options[option].name);
		if (option < LOCAL) {
			append(&call, " ");
			append_shell_word(&call, values[option]);
		}
	}
	return call;
}

static size_t parse_latency(const char *word)
{
	if (!*word || strlen(word) > 6 || word[strspn(word, "0123456789")])
		die("--latency takes a number of records, not %s", quote_name(word));
	return atoi(word);
}

static size_t read_check_key(u8 *key, char *word, bool is_for_log)
{
	/* check tries a key both as it is written and by rows. */
	struct format flat = { .hex = true, .columns = format.rows || format.columns };

	/* A log may be in another base than its key, so accept a key in plain hex. */
	if (!is_for_log || strlen(word) > 2 * AES_MAX_KEY ||
	    word[strspn(word, "0123456789abcdefABCDEF")]) {
		flat.hex = format.hex;
		flat.decimal = format.decimal;
		flat.binary = format.binary;
	}
	return input_key(key, word, &flat);
}

static int run_check(enum mixcol_dir dir)
{
	const char *input = values[INPUT], *claim_file = values[CLAIMED];
	bool one_text = !claim_file && (!nwords || (nwords == 1 && !input && !strcmp(*words, "-")));
	struct question q = { dir, format, values[FIELDS], parse_latency(values[LATENCY] ?: "0"),
			      .command = call_to_paste(), .mix = engine_run };
	static struct source sides[2];

	if (q.latency && values[KEY] && !one_text)
		die("--latency needs several records, and --key takes one block here");
	if (values[FIELDS] && !one_text)
		die("--fields is for one text with both sides, from -i or standard input");
	if (!one_text && nwords != !input + !claim_file)
		die("check takes two arguments, INPUT and CLAIMED, or -i and --claimed, %s",
		    "or a log after -i; quote each if it has spaces");
	if (input && claim_file && !strcmp(input, "-") && !strcmp(claim_file, "-"))
		die("only one of -i and --claimed can be standard input");
	start(ANYWHERE);
	if (values[KEY])
		q.key_len = read_check_key(q.key, values[KEY], one_text);
	if (input || one_text)
		input_all(&sides[0]);
	else
		input_words(&sides[0], "INPUT", words++, 1);
	if (one_text)
		return check_one_source(&q, sides);
	if (claim_file) {
		input_open(claim_file);
		input_all(&sides[1]);
	} else {
		input_words(&sides[1], "CLAIMED", words, 1);
	}
	return values[KEY] ? check_with_key(&q, sides) : check_sources(&q, sides);
}

static int run_mul(enum mixcol_dir dir)
{
	if (nwords < 2 || nwords > 3)
		die("mul takes A, B and perhaps CLAIMED");
	start(ANYWHERE);
	return multiply(words, nwords, &format);
}

static int run_vectors(enum mixcol_dir dir)
{
	start(ANYWHERE);
	print_vectors();
	return 0;
}

static int run_drivers(enum mixcol_dir dir)
{
	start(IN_KERNEL);
	engine_list();
	return 0;
}

static const struct command {
	const char *name;
	int (*run)(enum mixcol_dir dir);
	unsigned int options;	/* accepted options, besides ALWAYS */
	bool words;
	bool inverse;
} commands[] = {
	{ "forward", run_transform, TEXT | BIT(RAW), true },
	{ "inverse", run_transform, TEXT | BIT(RAW), true, true },
	{ "explain", run_explain, TEXT | BIT(INVERSE) | BIT(KEY), true },
	{ "check", run_check, TEXT | BIT(INVERSE) | CHECKING, true },
	{ "mul", run_mul, BIT(DRIVER) | BASE, true },
	{ "vectors", run_vectors, BIT(DRIVER) },
	{ "drivers", run_drivers },
	{}
};

static __noreturn void refuse_option(const struct command *command, int option)
{
	char takers[100] = "";

	for (const struct command *c = commands; c->name; c++)
		if (c->options & BIT(option))
			strcat(strcat(takers, c->name), ", ");
	die("--%s is for %snot %s", options[option].name, takers, command->name);
}

static const struct command *find_command(const char *name)
{
	const struct command *c = commands;
	unsigned int foreign;

	if (!name)
		die("name a command, such as forward, inverse, explain or check" TRY_HELP);
	while (strcmp(name, c->name))
		if (!(++c)->name)
			die("no such command: %s" TRY_HELP, quote_name(name));
	foreign = given & ~(c->options | ALWAYS);
	if (foreign)
		refuse_option(c, __builtin_ctz(foreign));
	if (nwords && !c->words)
		die("%s takes only options", name);
	return c;
}

int main(int argc, char **argv)
{
	const struct command *command;
	int status;

	system_start(&argc, &argv);
	parse_options(argc, argv);
	words = argv + optind + 1;
	nwords = argc - optind - 1;
	command = find_command(argv[optind]);
	status = command->run(command->inverse || given & BIT(INVERSE));
	if (status != EXIT_ERROR)
		output_commit();
	return status;
}
