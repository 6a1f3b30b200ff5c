// SPDX-License-Identifier: GPL-2.0
/* The mixcol command: its options, and which part runs */

#include <fcntl.h>
#include <getopt.h>

#include "command.h"

#define TRY_HELP "; try 'mixcol --help'"

#ifdef MIXCOL_LOCAL_ONLY
#define BUILD_NOTE "This build is local only: without libkcapi, forward and inverse need --local.\n"
#else
#define BUILD_NOTE ""
#endif

static const char usage[] =
	"usage: mixcol forward|inverse [OPTION]... [BYTES]...\n"
	"       mixcol explain [--inverse] [OPTION]... [BYTES]...\n"
	"       mixcol check [--inverse] [OPTION]... INPUT CLAIMED\n"
	"       mixcol check [--inverse] [OPTION]... -i FILE --claimed FILE\n"
	"       mixcol mul [OPTION]... A B [CLAIMED]\n"
	"       mixcol vectors\n"
	"       mixcol drivers [--local]\n"
	"\n"
	"The MixColumns step of AES. It is not a cipher: it has no key and hides nothing.\n"
	"\n"
	"  forward, inverse   transform columns of four bytes\n"
	"  explain            work a column or a state as on paper\n"
	"  check              compare a claimed result, with ?? for bytes left out, and infer its fault\n"
	"  mul                work one product, and check a claimed one\n"
	"  vectors            print states whose answers give an implementation's fault away\n"
	"  drivers            list the implementations, best first\n"
	"\n"
	"  -i, --input FILE   read FILE; with no BYTES either, read standard input\n"
	"      --claimed FILE check the results in FILE\n"
	"  -o, --output FILE  write FILE, replacing it only on success\n"
	"      --local        compute in this process, not in the kernel\n"
	"      --driver NAME  use this implementation\n"
	"      --inverse      explain or check the inverse\n"
	"      --decimal      read and write decimal, not hex\n"
	"      --binary       read and write base 2, not hex\n"
	"      --rows         read and write states as 4x4 grids\n"
	"      --columns      four lines of four bytes are four columns: print no note\n"
	"      --raw          stream binary of any size, not text of up to 256 MiB\n"
	"  -h, --help         print this\n"
	"  -V, --version      print the version\n"
	"\n"
	"explain, check, mul and vectors need no module, unless --driver is given.\n"
	"Example: mixcol forward db 13 53 45\n"
	"The exit status is 0, or 1 if a claim is wrong, or 2 on an error.\n"
	BUILD_NOTE;

static struct format format;
static const char *input, *output, *driver, *claim_file;
static bool local, inverse, raw;

static __noreturn void print_and_exit(const char *text)
{
	fputs(text, stdout);
	output_commit();
	exit(0);
}

static void set_once(const char **value, const char *option)
{
	if (*value)
		die("%s is given twice", option);
	*value = optarg;
}

static void parse_options(int argc, char **argv)
{
	enum { LOCAL = 256, DRIVER, INVERSE, DECIMAL, BINARY, CLAIMED, ROWS, COLUMNS, RAW };
	static const struct option options[] = {
		{ "input", required_argument, NULL, 'i' },
		{ "output", required_argument, NULL, 'o' },
		{ "driver", required_argument, NULL, DRIVER },
		{ "claimed", required_argument, NULL, CLAIMED },
		{ "local", no_argument, NULL, LOCAL },
		{ "inverse", no_argument, NULL, INVERSE },
		{ "decimal", no_argument, NULL, DECIMAL },
		{ "binary", no_argument, NULL, BINARY },
		/* Scripts may have this for --columns; --claimed would make it ambiguous. */
		{ "c", no_argument, NULL, COLUMNS },
		{ "rows", no_argument, NULL, ROWS },
		{ "columns", no_argument, NULL, COLUMNS },
		{ "raw", no_argument, NULL, RAW },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	/* Only this can lack a value; musl's getopt_long() has moved it by then. */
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
			    quote_name(optopt && optopt < LOCAL ? letter : argv[optind - 1]));
		if (c == 'i')
			set_once(&input, "-i");
		if (c == 'o')
			set_once(&output, "-o");
		if (c == DRIVER)
			set_once(&driver, "--driver");
		if (c == CLAIMED)
			set_once(&claim_file, "--claimed");
		local |= c == LOCAL;
		inverse |= c == INVERSE;
		raw |= c == RAW;
		format.decimal |= c == DECIMAL;
		format.binary |= c == BINARY;
		format.rows |= c == ROWS;
		format.columns |= c == COLUMNS;
	}
}

enum command { FORWARD, INVERSE, EXPLAIN, CHECK, MUL, VECTORS_COMMAND, DRIVERS };

/* These need no module. */
static bool is_question(enum command command)
{
	return command >= EXPLAIN && command < DRIVERS;
}

/* An option that would be ignored is an error. */
static enum command parse_command(const char *name, int nwords)
{
	static const char *const names[] = {
		"forward", "inverse", "explain", "check", "mul", "vectors", "drivers",
	};
	bool text_options = format.decimal || format.binary || format.rows || format.columns;
	enum command command = FORWARD;

	if (!name)
		die("name a command, such as forward, inverse, explain or check" TRY_HELP);
	while (strcmp(name, names[command]))
		if (command++ == DRIVERS)
			die("no such command: %s" TRY_HELP, quote_name(name));

	if (inverse && command != EXPLAIN && command != CHECK)
		die("--inverse is for explain and check; 'mixcol inverse' transforms");
	if (raw && command > INVERSE)
		die("--raw is for forward and inverse");
	if (raw && (nwords || text_options))
		die("--raw reads binary, so takes no BYTES and no option for text");
	if (format.rows && format.columns)
		die("--rows and --columns contradict each other");
	if (format.decimal && format.binary)
		die("--decimal and --binary contradict each other");
	if (claim_file && command != CHECK)
		die("--claimed is for check");
	if (command >= VECTORS_COMMAND && (nwords || input || text_options ||
					   (driver && command == DRIVERS)))
		die("%s takes only --local and -o", name);
	if (command == MUL && (nwords < 2 || nwords > 3 || input || format.rows || format.columns))
		die("mul takes A, B and perhaps CLAIMED, and no -i, --rows or --columns");
	if (command == CHECK && nwords != !input + !claim_file)
		die("check takes two arguments, INPUT and CLAIMED, or -i and --claimed; %s",
		    "quote each if it has spaces");
	if (input && claim_file && !strcmp(input, "-") && !strcmp(claim_file, "-"))
		die("only one of -i and --claimed can be standard input");
	if (input && nwords && command != CHECK)
		die("give BYTES or -i, not both");
	return command;
}

static int run_check(enum mixcol_dir dir, char **words)
{
	static struct text text, claimed;
	struct format partial = format;

	partial.partial = true;
	if (input)
		input_text(&text, &format);
	else
		input_words(&text, "INPUT", words++, 1, &format);
	if (claim_file) {
		input_open(claim_file);
		input_text(&claimed, &partial);
	} else {
		input_words(&claimed, "CLAIMED", words, 1, &partial);
	}
	return check(dir, &text, &claimed, &format);
}

int main(int argc, char **argv)
{
	static struct text text;
	enum command command;
	enum mixcol_dir dir;
	int nwords, status = 0;
	char **words;

	/* A closed standard descriptor must fail when used, not become our socket. */
	for (int fd = 0; fd < 3; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd ? O_RDONLY : O_WRONLY) != fd)
			return EXIT_ERROR;

	parse_options(argc, argv);
	words = argv + optind + 1;
	nwords = argc - optind - 1;
	command = parse_command(argv[optind], nwords);
	dir = command == INVERSE || inverse ? MIXCOL_INVERSE : MIXCOL_FORWARD;
	if (nwords == 1 && !strcmp(words[0], "-"))
		nwords = 0;

	input_open(input);
	engine_open(local ? IN_PROCESS : is_question(command) ? ANYWHERE : IN_KERNEL, driver);
	output_open(output);
	if (command == DRIVERS) {
		engine_list();
	} else if (command == CHECK) {
		status = run_check(dir, words);
	} else if (command == MUL) {
		status = multiply(words, nwords, &format);
	} else if (command == VECTORS_COMMAND) {
		print_vectors();
	} else if (raw) {
		input_stream(dir);
	} else {
		if (nwords)
			input_words(&text, "the arguments", words, nwords, &format);
		else
			input_text(&text, &format);
		if (command == EXPLAIN)
			explain(dir, &text);
		else
			engine_run(dir, text.bytes, text.len);
		output_text(&text, &format);
	}
	output_commit();
	return status;
}
