// SPDX-License-Identifier: GPL-2.0
/* Tests of the reader, on chosen texts and seeded round trips.  usage: parser-test [SEED] */

#include <iconv.h>
#include <time.h>

#include "tap.h"
#include "text.h"
#include "util.h"

#define PICK(...)	pick(__VA_ARGS__, ARRAY_SIZE(__VA_ARGS__))
#define ROUNDS		20000

static const struct format hex, decimal = { .decimal = true }, rows = { .rows = true };
static const struct format binary = { .binary = true };
static const struct format hex_columns = { .hex = true, .columns = true };
static const struct format decimal_columns = { .decimal = true, .columns = true };

/* Spellings of db 13 53 45 */
static const char *const understood[] = {
	"db135345", "DB 13 53 45", "0xdb, 0x13, 0x53, 0x45", "{db} {13} {53} {45}",
	"db:13:53:45", "\\xdb\\x13\\x53\\x45", "0xdb135345", "32'hdb13_5345", "'hdb135345",
	"db 13 53 45  # a comment", "db 13 53 45 // 01 02", "db 13 /* 01 */ 53 45",
	"DB-13-53-45", "db.13.53.45", "db13 5345", "db;13;53;45;", "| db | 13 | 53 | 45 |",
	"['db', '13', '53', '45']", "\"db\",\"13\",\"53\",\"45\"", "b'\\xdb\\x13\\x53\\x45'",
	"x\"db135345\"", "0dbh, 13h, 53h, 45h", "$db,$13,$53,$45", "0xdb135345UL",
	"{8'hdb, 8'h13, 8'h53, 8'h45}", "db 13 53 45.", "- db 13 53 45", "```\ndb135345\n```",
	"static const u8 a[4] = {\n\t0xdb, 0x13, 0x53, 0x45,\n};", "a = [0xdb, 0x13, 0x53, 0x45]",
	"u8 a[] = {0xdb, 0x13, 0x53, 0x45};", "s8 a[N] = {0xdb, 0x13, 0x53, 0x45};",
	"u32 a[] = {0xdb, 0x13, 0x53, 0x45};", "i32 *a = {0xdb, 0x13, 0x53, 0x45};",
	"\ufeffdb\u00a013\u200953\u202f45\r\n\r\n", "\u201cdb\u200b 13 53 45\u201d",
	"\uff44\uff42 13 53 45", "db 13 53 45 # caf\xe9 \032\033", "db\r13\r53\r45", "db1353\n45",
	"FIPS 197 C.1, round 1:\n=====\ndb135345", "Exported 2026-12-21\ndb135345",
	"Pr\374fung\ndb135345", "#a0,a1,a2,a3\n#exported 20261221\ndb135345",
	"col0,col1,col2,col3\ndb,13,53,45",
	/* Dumps */
	"00000000: db13 5345                                ..SE",
	"00000000  db 13 53 45                                       |..SE|\n00000004",
	"$ od -tx1z f\n0000000 db 13 53 45  >..SE<\n0000004", "00000000: db135345  ..SE",
	"(gdb) x/4xb s\n0x7ffc1230 <s+4>:\t0xdb\t0x13\t0x53\t0x45", "0000: db 13\n0002: 53 45",
	"[    1.250000] state: 00000000: db 13 53 45      ..SE", "00000010: db13 5345",
	/* Labels */
	"round[ 1].s_row  db135345", "state: db 13 53 45", "state = 32'hdb135345", "s=db135345",
	"Input (hex): db:13:53:45", "[ 1.5] in: db 13\n[ 1.6] in: 53 45", "state[31:0] = db135345",
	"Round 1: db 13\n    53 45", "state,db,13,53,45", "My log\nof today\nstate: db135345",
	"s0: db135345", "INFO:root:state db135345", "2026-12-21 10:00:01,250 INFO in: db135345",
	/* LaTeX and Markdown */
	"DB \\\\ 13 \\\\ 53 \\\\ 45",
	"\\begin{bmatrix} DB \\\\ 13 \\\\ 53 \\\\ 45 \\end{bmatrix}",
	"$$\\left[\\begin{array}{c}\n\\texttt{db}\\\\\n13_{16}\\\\\n53\\\\\n45\n\\end{array}\\right]$$",
	"| r0 | r1 | r2 | r3 |\n|:--|:-:|--:|---|\n| **db** | `13` | 53 | 45 |",
	"| column |\n|:-:|\n| db |\n| 13 |\n| 53 |\n| 45 |",
	/* Source code */
	"(byte)0xDB, (byte)0x13, (byte)0x53, (byte)0x45", "b'\\xdb\\x13SE'",
	"byte[] s = new byte[] { (byte) 0xdb, 0x13, 0x53, 0x45 };", "{ -0x25, 0x13, 0x53, 0x45 }",
	"bytearray(b'\\333\\x13SE')", "bytes.fromhex('db135345')", "s = b\"\\xdb\\x13SE\"",
	"vec![0xdbu8, 0x13, 0x53, 0x45]", "[]byte{0xdb, 0x13, 0x53, 0x45}",
	"np.array([0xdb, 0x13, 0x53, 0x45], dtype=np.uint8)",
	"16#db#,\n16#13#,\n16#53#,\n16#45#", "16#DB13_5345#", "ffffffdb 13 53 45",
	"unsigned char raw[] = {\n  0xdb, 0x13, 0x53, 0x45\n};\nunsigned int raw_len = 4;",
	"constant c : std_logic_vector(31 downto 0) := x\"db135345\";",
	"0xffffffdb\n0x13\n0x53\n0x45",
	"Round 1: x\"db135345\"", "> 00000010: db13 5345", "xxxxxxxx\ndb135345",
	"\033[32mdb135345\033[0m",
	/* Counters */
	"0,db\n1,13\n2,53\n3,45", "a0: db\na1: 13\na2: 53\na3: 45", "Row 0: db 13\nRow 1: 53 45",
	"n,value\n99,db\n100,13\n101,53\n102,45", "s[0] = db\ns[1] = 13\ns[2] = 53\ns[3] = 45",
	/* Tables */
	"r0,r1,r2,r3\ndb,13,53,45", "w x y z\ndb 13 53 45", "a[0];a[1];a[2];a[3]\ndb;13;53;45",
	"sep=;\nMy results;;;\n2026-12-21\n;;;\n\"Byte 0\";\"Byte 1\";\"Byte 2\";\"Byte 3\"\ndb;13;53;45",
};

/* A text, and a part of the message that it must get */
static const char *const refused[][2] = {
	{ "00000000: db135345", "byte order" },
	{ "000000 db135345 f20a225c\n000008", "byte order" },
	{ "0x00401000 <state>: 0xdb135345", "byte order" },
	{ "[00001000] db135345", "offset" },
	{ "00001000 | db135345", "offset" },
	{ "00000000 db135345 f20a225c 01010101 c6c6c6c6", "offset" },
	{ "0,db135345\n1,f20a22gg", "line 2, column 3" },
	{ "0,db135345\n2,f20a225c", "not written like" },
	{ "Row 1: db 13\nRow 0: 53 45", "different labels" },
	{ "u8 a[] = {\n0xdb, 0x13, 0x53, 0x45\n};\nint a_len = 8;", "line 4" },
	{ "db135345\nxxxxxxxx", "unknown values" },
	{ "db13xx45\nf20a225c", "unknown values" },
	{ "d4bf5d30e0b452aeb84111f11e27O8e5", "column 29: 'O8e5'" },
	{ "s8 13 53 45", "'s8'" },
	{ "8#333#, 8#23#", "line 1" },
	{ "16#db#\n16#O3#\n16#53#\n16#45#", "line 2, column 3" },
	{ "a: db 13 53", "3 bytes" },
	{ "1) db 13 53", "label" },
	{ "12:30:45 db 13 53 45 00", "separator changes" },
	{ "61 62 63 64  abcd", "not written like" },
	{ "db 13 01 02  ....", "column 14" },
	{ "input: db 13 53 45\nf2 0a 22 5c", "line 1, column 1" },
	{ "db 13 53 4g\nf2 0a 22 5c", "line 1, column 10" },
	{ "db 13 zz 45\nf2 0a 22 5c", "line 1, column 7" },
	{ "db135345\nSecond part\nf20a225c", "line 2" },
	{ "db135345\n*\nf20a225c", "line 2" },
	{ "db135345\n...\nf20a225c", "line 2" },
	{ "Only a title", "'Only' is not a hex number" },
	{ "db135345 -> 8e4da1bc", "'->'" },
	{ "db135345 = [8e4da1bc]", "'='" },
	{ "219 19 83 69", "--decimal" },
	{ "19 219 83 69", "--decimal" },
	{ "-37, 19, 83, 69", "'-37'" },
	{ "0xdb, 19, 83, 69", "not written like" },
	{ "db 0x13, 0x53, 0x45", "not written like" },
	{ "db,13,,53,45", "a value is missing" },
	{ "13,53,45\n0a,22,5c\n01,01,01\nc6,c6,c6", "each line has 3 bytes" },
	{ "#VALUE!,13,53,45\nf2,0a,22,5c", "spreadsheet" },
	{ "db,13,53,45\n#N/A,0a,22,5c", "line 2, column 1" },
	{ "2026-12-21", "line 1" },
	{ "0x101010\n0x202020\n0x303030\n0x404040", "1 short" },
	{ "0b11011011\n0b00010011\n0b01010011\n0b01000101", "base 2" },
	{ "8'd21 8'd19", "not a hex number" },
	{ "32'hdb13", "for its bits" },
	{ "b'\\xdb\\x13,\\x53\\x45'", "5 bytes" },
	{ "b'\\xdb\\x13S", "breaks off" },
	{ "round[ 1].s_row db135345\nround[ 1].m_col 8e4da1bc", "different labels" },
	{ "in: db135345 out: 8e4da1bc", "line 1" },
	{ "state db zz 53 45 f2 0a", "line 1" },
	{ "00000000: 455313db  ..SE", "little-endian" },
	{ "0x7ffc1230:\t0x455313db\t0x5c220af2", "byte order" },
	{ "0000000 13db 4553\n0000004", "byte order" },
	{ "00000000: db13 5345  ..SX", "characters" },
	{ "00000000: db13 5345  ..SE\n*", "repeats end" },
	{ "00000000  00 00 00 00\n*\nfffffffffff0", "limit" },
	{ "\\begin{bmatrix} db & f2 \\\\ 13 & 0a \\\\ 53 & 22 \\\\ 45 & 5c \\end{bmatrix}",
	  "2 wide" },
	{ "\\begin{matrix} 01 \\end{matrix}\\begin{matrix} 02 \\end{matrix}", "second matrix" },
	{ "Title\nSubtitle\na0 a1 a2 a3\ndb 13 53 45", "could be a header" },
	{ "r0,r1,r2,r3\ndb,13,zz,45\nf2,0a,22,5c", "line 2" },
	{ "r3,r2,r1,r0\n45,53,13,db", "count upwards" },
	{ "n,r3,r2,r1,r0\n0,45,53,13,db\n1,5c,22,0a,f2", "count upwards" },
	{ "db135345 f2 0a 22 5c", "offset" },
	{ "b'abcd1234'", "\\xNN" },
	{ "db135345 /*\nf20a225c */", "does not end" },
	{ "db 13 53", "3 bytes, 1 short" },
	{ "db135345\ndb13\n5345\ndb135345", "line 2, column 1: this line has 2 bytes" },
	{ "db13\ndb135345\n5345", "line 1, column 1: this line has 2 bytes" },
	{ "db135345db13\n5345db\ndb135345db13\n00", "line 2" },
	{ "\u00a0\u00a0\u00e9", "column 3: '\\xc3\\xa9'" },
	{ "\x8e\x4d\xa1\xbc", "--raw" },
	{ "db135345\n\033[2J", "line 2, column 1: '\\x1b" },
	{ "\377\376d", "marked as UTF-16LE" },
	{ "db\24013 53 45", "save it as UTF-8" },
};

/* First lines that are mistyped data, and must not be skipped as a title or a label */
static const char *const mistyped[] = {
	"d4bf5d3Oe0b452aeb84111f11e2798e5", "OO112233445566778899aabbccddeeff", "d4bf5d3o",
	"OOOOOOOO", "oooooooo", "ffOOffOO", "OlOlOlOl", "O1 O1 O1 O1", "OO OO OO OO", "Ol,Ol,Ol,Ol",
	"OO O1 O2 O3", "0xOO, 0xOO, 0xOO, 0xOO", "Oxdb135345", "0xdb13534g", "dbl35345", "d4bg5d3g",
	"db13S34S", "\\xOO\\xOO\\xOO\\xOO", "$OO,$OO,$OO,$OO", "state: d4bf5d3Oe0b4O2ae",
	"OOOOOOO1 f20a225c", "state OOOOOOOO f20a225c", "f20\u0430225\u0441", "O4",
	"deadbeeg", "ffffffffffffffffffffffffffffgfgf",
};

static const char latex_grid[] =
	"\\begin{pmatrix}00&01&02&03\\\\11&12&13&10\\\\22&23&20&21\\\\33&30&31&32\\end{pmatrix}";

static u64 seed = 197;

static bool reads_as(const void *input, size_t size, const struct format *format,
		     const u8 *want, size_t len)
{
	struct text text;
	bool parsed = parse_text(&text, input, size, format);
	bool ok = parsed && text.len == len && !memcmp(text.bytes, want, len);

	if (!ok)
		printf("# %s: %s\n", quote(input, size, 200), parsed ? "misread" : text.error);
	text_free(&text);
	return ok;
}

static void expect(const char *input, const struct format *format, const char *bytes)
{
	u8 want[STATE_SIZE];
	size_t len = ref_unhex(want, sizeof(want), bytes);

	tap(reads_as(input, strlen(input), format, want, len), "reads %s", quote_name(input));
}

static void expect_refusal(const char *input, const struct format *format, const char *cause)
{
	struct text text;
	bool parsed = parse_text(&text, input, strlen(input), format);

	if (!tap(!parsed && strstr(text.error, cause), "refuses %s", quote_name(input)))
		printf("# %s\n", parsed ? "it was read" : text.error);
	text_free(&text);
}

/* Expect valid hex with a note that contains part, or with no note if part is NULL. */
static void expect_note(const char *input, const char *part)
{
	struct text text;
	bool found = false, parsed = parse_text(&text, input, strlen(input), &hex);

	for (int i = 0; i < text.nnotes; i++)
		found |= !part || strstr(text.notes[i], part);
	tap(parsed && found == !!part, "%s note for %s", part ? "a" : "no", quote_name(input));
	text_free(&text);
}

/* For each byte of a claim: k if it is known, ? if it is left out, and x if it is unknown */
static void expect_claim(const char *input, const char *kinds)
{
	struct format format = { .partial = true };
	struct text text;
	bool ok = parse_text(&text, input, strlen(input), &format) && text.len == strlen(kinds);

	for (size_t i = 0; ok && i < text.len; i++)
		ok = "?kx"[text.known[i]] == kinds[i];
	tap(ok, "the claim %s is %s", quote_name(input), kinds);
	text_free(&text);
}

static const char *pick(const char *const *choices, size_t count)
{
	return choices[ref_random(&seed) % count];
}

/* Write bytes in a random style, after offsets in the given format, if any. */
static size_t write_text(char *out, const u8 *bytes, size_t len, bool in_decimal,
			 const char *offsets)
{
	static const char *const styles[] = {
		"%02x", "%02X", "%x", "0x%02x", "%#x", "{%02x}", "'%02x'", "\\x%02x", "8'h%02x",
	};
	static const char *const gaps[] = { " ", ", ", ",", ";", "\t", "  ", "\u00a0", " | " };
	static const char *const ends[] = { "\n", "\r\n", "\r", ",\n", " # 00 11\n", "\n\n" };
	static const char *const heads[] = { "", "\ufeff", "Test vectors\n", "// ff\n\n" };
	static const u8 widths[] = { 4, 8, 16, 32, 1, 30 };
	const char *style = in_decimal ? "%d" : PICK(styles), *gap = PICK(gaps), *end = PICK(ends);
	size_t width = widths[ref_random(&seed) % (offsets ? 3 : ARRAY_SIZE(widths))], group = 1;
	char *p = stpcpy(out, PICK(heads));

	/* Not with a bar, since "db13 | 5345" could be an offset and its data */
	if (!strcmp(style, "%02x") && width % 4 == 0 && !strchr(gap, '|'))
		group = 1 << ref_random(&seed) % 3;
	for (size_t i = 0; i < len; i++) {
		if (offsets && i % width == 0)
			p += sprintf(p, offsets, (unsigned int)i);
		p += sprintf(p, style, bytes[i]);
		if ((i + 1) % width == 0 || i + 1 == len)
			p = stpcpy(p, end);
		else if ((i + 1) % group == 0)
			p = stpcpy(p, gap);
	}
	return p - out;
}

static size_t encode(char *out, size_t room, char *in, size_t size)
{
	static const char *const encodings[] = {
		"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE",
	};
	iconv_t cd = iconv_open(PICK(encodings), "UTF-8");
	char *mark = "\ufeff";
	size_t left = room, mark_size = strlen(mark);

	if (cd == (iconv_t)-1 || iconv(cd, &mark, &mark_size, &out, &left) ||
	    iconv(cd, &in, &size, &out, &left))
		tap_bail("iconv", strerror(errno));
	iconv_close(cd);
	return room - left;
}

static char plain[4096], encoded[4 * sizeof(plain)];

static bool round_trip(bool in_decimal)
{
	size_t size, len = 4 * (1 + ref_random(&seed) % 32);
	u8 bytes[128];

	ref_fill(&seed, bytes, len);
	size = write_text(plain, bytes, len, in_decimal, NULL);
	size = encode(encoded, sizeof(encoded), plain, size);
	return reads_as(encoded, size, in_decimal ? &decimal_columns : &hex_columns, bytes, len);
}

/* Return byte i of data that imitates a header, offsets, padded bytes, another base or text. */
static u8 awkward_byte(int kind, size_t i, size_t group, size_t width)
{
	u8 random = ref_random(&seed);
	bool ends_group = i % group == group - 1;

	switch (kind) {
	case 0:
		return random & 0x11;
	case 1:
		return random % 10 * 16 + random / 26;
	case 2:
		return ends_group ? random : 0;
	case 3:
		return ends_group ? random | 0x80 : 0xff;
	case 4:
		return i % 2 ? random & 0x11 : 0x0b;
	case 5:
		return 0xa3 - i % 4;
	case 6:
		return i % width;
	case 7:
		return i % width >= group ? random : ends_group ? i / width * (width - group) : 0;
	case 8:
		return i % width >= group ? random : ends_group ? i / width : 0;
	default:
		return 0x33;
	}
}

/* Write awkward bytes as lines of whole columns, and read them with the base and layout stated. */
static bool values_do_not_matter(struct format format)
{
	static const char *const prefixes[] = { "", "", "", "0x" };
	static const char *const gaps[] = { " ", " ", "  ", ",", ", ", ";", "\t" };
	static const char *const opens[] = { "", "", "[", "u8 a[] = {" };
	const char *prefix = PICK(prefixes), *gap = PICK(gaps), *open = PICK(opens);
	size_t group = 1 << ref_random(&seed) % 3, width = 4 * (1 + ref_random(&seed) % 5), len;
	bool unpadded = ref_random(&seed) % 4 == 0;
	int kind = ref_random(&seed) % 10;
	char digits[9], *p = plain;
	u8 bytes[128];

	format.rows = ref_random(&seed) % 2;
	format.columns = !format.rows;
	if (format.rows)
		width = width % 8 || !format.hex ? 4 : STATE_SIZE;
	/* In the other bases, only the command's own spelling is promised. */
	if (!format.hex) {
		prefix = "";
		gap = " ";
		open = "";
		group = 1;
	}
	len = width * (format.rows ? 4 : 1 + ref_random(&seed) % 6);
	p = stpcpy(p, open);
	for (size_t i = 0; i < len; i++) {
		bytes[i] = awkward_byte(kind, i, group, width);
		format_byte(digits, bytes[i], &format);
		p = stpcpy(p, i % group ? "" : prefix);
		p = stpcpy(p, digits + (format.hex && unpadded && group == 1 && *digits == '0'));
		p = stpcpy(p, (i + 1) % width == 0 ? "\n" : (i + 1) % group ? "" : gap);
	}
	if (format.rows)
		transpose(bytes, len);
	return reads_as(plain, p - plain, &format, bytes, len);
}

/* Offsets must never be taken for data. */
static bool dump_is_not_misread(void)
{
	static const char *const offsets[] = {
		"%08x: ", "%08x  ", "%07o ", "%06x ", "%04x  ", "%02x: ", "%02x ", "%u\t",
		"0x%08x:\t", "0x%04x ", "[%04x] ", "%08x | ",
	};
	size_t size, len = 32 + 4 * (ref_random(&seed) % 24);
	struct text text;
	u8 bytes[128];
	bool parsed;

	ref_fill(&seed, bytes, len);
	size = write_text(plain, bytes, len, false, PICK(offsets));
	parsed = parse_text(&text, plain, size, &hex);
	text_free(&text);
	return !parsed || reads_as(plain, size, &hex, bytes, len);
}

/* A long text is a head, one piece many times over, and a tail. */
static char *repeated(const char *head, const char *piece, size_t times, const char *tail)
{
	char *text = xrealloc(NULL, strlen(head) + times * strlen(piece) + strlen(tail) + 1);
	char *p = stpcpy(text, head);

	while (times--)
		p = stpcpy(p, piece);
	stpcpy(p, tail);
	return text;
}

/* The lexer cuts a very long line between states, whatever looks like bytes in its label. */
static void expect_long_line(const char *head, const char *piece, const char *bytes, size_t times)
{
	char *text = repeated(head, piece, times, "\n");
	u8 *want = xrealloc(NULL, 4 * times);

	for (size_t i = 0; i < times; i++)
		ref_unhex(want + 4 * i, 4, bytes);
	tap(reads_as(text, strlen(text), &hex, want, 4 * times), "reads %zu times '%s' after '%s'",
	    times, piece, head);
	free(text);
	free(want);
}

static double seconds_for(const char *piece, size_t times, const struct format *format)
{
	char *input = repeated("", piece, times, "\n");
	clock_t start = clock();
	struct text text;

	parse_text(&text, input, strlen(input), format);
	text_free(&text);
	free(input);
	return (double)(clock() - start) / CLOCKS_PER_SEC;
}

/* Sixteen times the text takes 16 times as long, or 256 times if the time is quadratic. */
static void expect_linear_time(const char *piece, size_t times, const struct format *format)
{
	double small = seconds_for(piece, times / 16, format);
	double large = seconds_for(piece, times, format);

	if (!tap(large < 64 * small + 0.02, "a line of '%s' takes linear time", piece))
		printf("# %.3f s, and then %.3f s\n", small, large);
}

/* Expect a dump of zeros to read, with a star for all lines but the first. */
static void expect_zeros(const char *first, const char *end, size_t len)
{
	char *text = repeated(first, " 00", STATE_SIZE, end);
	u8 *zeros = xzalloc(len);

	tap(reads_as(text, strlen(text), &hex, zeros, len), "reads a dump of %zu bytes from %s",
	    len, first);
	free(text);
	free(zeros);
}

static void test_large_texts(void)
{
	expect_zeros("0000000", "\n*\n10000000", 2 << 20);
	expect_zeros("7777760", "\n*\n10000020", 32);
	expect_zeros("100000000", "\n100000020", 16);
	expect_zeros("0000000", "\n*\n10000000 00 00 00 00 00 00 00 00 00 00 00 00\n10000012",
		     10000012);
	expect_long_line("uint8_t a[] = {", "0xdb, 0x13, 0x53, 0x45, ", "db135345", 32768);
	expect_long_line("Round 1: ", "db 13 53 45 ", "db135345", 32768);
	expect_long_line("", "00000210 ", "00000210", 65536 + 5);
	expect_linear_time("/* ", 33000, &hex);
	expect_linear_time("1234-", 65000, &hex);
	expect_linear_time("db135345 ", 65000, &hex);
	expect_linear_time("0101 ", 260000, &binary);
}

int main(int argc, char **argv)
{
	const char *state = ref_vectors[ARRAY_SIZE(ref_vectors) - 1].hex[0];
	bool ok[5] = { true, true, true, true, true };

	tap_begin();
	for (size_t i = 0; i < ARRAY_SIZE(understood); i++)
		expect(understood[i], &hex, "db135345");
	expect("f2 a 22 5c", &hex, "f20a225c");
	expect("0xf2, 0, 0x22, 1", &hex, "f2002201");
	expect("00 \ufb00 00 0b", &hex, "00ff000b");
	expect("['0b', 'b', 'ab', '01']", &hex, "0b0bab01");
	expect("00 04 08 0c\n01 05 09 0d", &hex, "0004080c0105090d");
	expect("00\n01\n02\n03", &hex, "00010203");
	expect("[219, 19, 83, 69]", &decimal, "db135345");
	expect("00 01 02 03\n11 12 13 10\n22 23 20 21\n33 30 31 32", &rows, state);
	expect("00010203 11121310 22232021 33303132", &rows, state);
	expect("+----+\n|00|01|02|03|\n|11|12|13|10|\n+----+\n|22|23|20|21|\n|33|30|31|32|", &rows,
	       state);

	expect("Row 0: 00 01 02 03\nRow 1: 11 12 13 10\nRow 2: 22 23 20 21\nRow 3: 33 30 31 32",
	       &rows, state);
	expect("index,b0,b1,b2,b3\n0,db,13,53,45\n1,f2,0a,22,5c", &hex, "db135345f20a225c");
	expect("9 db 13 53 45\n10 f2 0a 22 5c", &hex, "db135345f20a225c");
	expect("1.0,219.0,19.0\n2.0,83.0,69.0", &decimal, "db135345");
	expect("219.0 19.0 83.0 69.0", &decimal, "db135345");
	expect("ffffffc6 ffffffc6", &hex, "ffffffc6ffffffc6");
	expect_claim("0X8e??????", "k???");
	expect_claim("0x8e??????", "k???");
	expect_claim("xxxxxxxx\n8e4da1bc", "xxxxkkkk");
	expect_claim("UUUUUUUU\n8e4dZZbc", "xxxxkkxk");
	expect_claim("0x4dxxbc", "xkxk");
	expect_claim("32'hx", "xxxx");
	expect_claim("x x x x\n8e 4d a1 bc", "xxxxkkkk");
	expect_claim("x0 x1 x2 x3\n8e 4d a1 bc", "kkkk");

	expect("[-37, 19, 83, 69]", &decimal, "db135345");
	expect("b0,b1,b2,b3\n219,19,83,69", &decimal, "db135345");
	expect("{-1,-128,0,127}", &decimal, "ff80007f");
	expect("0000000 219  19  83  69\n0000004", &decimal, "db135345");
	expect("db 13 53 45 db135345", &hex, "db135345db135345");
	expect("b'\\n\\\\\\' '", &hex, "0a5c2720");
	expect("00000000: 6162 6364  abcd", &hex, "61626364");
	expect("00000000  db 13 53 45  |..SE|\n*\n0000000c", &hex, "db135345db135345db135345");
	expect("0000000 db 13 53 45\n*\n0000014", &hex, "db135345db135345db135345");
	expect(latex_grid, &rows, state);
	expect("11011011000100110101001101000101", &binary, "db135345");
	expect("1101 1011\n0001 0011\n0101 0011\n0100 0101", &binary, "db135345");
	expect("[0b11011011, 0b10011, 0b1010011, 0b1000101]", &binary, "db135345");
	expect("in = 32'b1101_1011_00010011_01010011_01000101", &binary, "db135345");
	expect_refusal("11011011 10011 01010011 01000101", &binary, "all 8");
	expect_refusal("db 13 53 45", &binary, "not a binary");
	expect_refusal("-129 0 0 0", &decimal, "'-129'");

	expect_note("state: db135345", "label");
	expect_note("0,db135345\n1,f20a225c", "counts up");
	expect_note("db135345 # 8e4da1bc\n# 2 of 3\nf20a225c", NULL);
	expect_note("0xdb135345", NULL);
	expect_note("01010101", NULL);
	expect_note("45 38 49 76", NULL);
	expect_note("# db135345\n// db135345\n# 10 db135345\nf20a225c", NULL);
	expect_note("{45} {38} {49} {76}", NULL);
	expect_note("bytes.fromhex('45 38 49 76')", NULL);
	expect_note("[1, 2, 3, 4]", NULL);
	expect_note("00000001", NULL);
	expect_note("00000000 00000000 00000000 00000000", NULL);
	expect_note("d4bf5d30 e0b452ae b84111f1 1e2798e5", NULL);
	expect_note("c6 c6 c6 c6\n00 01 02 03", NULL);
	expect_note("ffffffdb 13 53 45", NULL);
	expect_note("a0 a1 a2 a3", NULL);
	expect_note("{0} {1} {2} {3} {4} {5} {6} {7} {8} {9} {a} {b} {c} {d} {e} {f}", NULL);

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		expect_refusal(refused[i][0], &hex, refused[i][1]);
	for (size_t i = 0; i < ARRAY_SIZE(mistyped); i++) {
		sprintf(plain, "%s\nf20a225c", mistyped[i]);
		expect_refusal(plain, &hex, "line 1");
	}
	expect_refusal("a0 a1 a2 a3\n00 01 02 03\n11 12 13 10\n22 23 20 21\n33 30 31 32", &rows,
		       "header");
	expect_refusal("d,c,b,a\n69,83,19,219", &decimal, "count upwards");
	expect_refusal("null,19,83,69", &decimal, "'null' is taken for a label");
	expect_refusal("256 0 0 0", &decimal, "0 to 255");
	expect_refusal("db 19 83 69", &decimal, "not a decimal");
	expect_refusal("1.5 2.5", &decimal, "not a decimal");
	expect_refusal("0000000 219 19 83", &decimal, "0 to 255");
	expect_refusal("db135345", &rows, "12 short of whole states");
	expect_refusal("0001020322272025\n1112131077707572", &rows, "a row of 4");

	test_large_texts();

	if (argc > 1)
		seed = strtoull(argv[1], NULL, 0);
	printf("# seed %llu\n", seed);
	for (int i = 0; i < ROUNDS; i++) {
		ok[0] = ok[0] && round_trip(false);
		ok[1] = ok[1] && round_trip(true);
		ok[2] = ok[2] && dump_is_not_misread();
		ok[3] = ok[3] && values_do_not_matter(hex_columns);
		ok[4] = ok[4] && values_do_not_matter(i % 2 ? decimal : binary);
	}
	tap(ok[0], "%d hex texts in random styles and encodings read back", ROUNDS);
	tap(ok[1], "%d decimal texts read back", ROUNDS);
	tap(ok[2], "%d dumps with offsets are read right or refused", ROUNDS);
	tap(ok[3], "%d awkward texts read with --hex, and --columns or --rows", ROUNDS);
	tap(ok[4], "%d awkward texts read as the command writes them in other bases", ROUNDS);
	return tap_end();
}
