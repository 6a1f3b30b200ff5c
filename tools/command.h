/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the command.  On an error, each function prints it and exits. */
#ifndef _MIXCOL_COMMAND_H
#define _MIXCOL_COMMAND_H

#include "mixcol_impl.h"
#include "system.h"
#include "text.h"
#include "util.h"

/* engine.c: the kernel, or the library in this process */
enum place { IN_KERNEL, IN_PROCESS, ANYWHERE };

void engine_open(enum place place, const char *driver);
void engine_run(enum mixcol_dir dir, u8 *bytes, size_t len);
void engine_list(void);

/* input.c: standard input, or a file in its place */
void input_open(const char *path);

/* A text before it is parsed, and its name for messages */
struct source {
	char *name;
	void *data;
	size_t len;
	bool is_argument;
};

void input_all(struct source *source);
void input_words(struct source *source, const char *what, char **words, int count);
void input_parse(struct text *text, const struct source *source, const struct format *format);
__noreturn void input_refuse(const struct text *text, const struct source *source);
void input_notes(const struct text *text, const struct source *source);
void source_free(struct source *source);
void input_stream(enum mixcol_dir dir);

/* output.c: standard output, or a file in its place */
void output_open(const char *path);
/* Allocate the path that the name base has in the directory of path. */
char *path_beside(const char *path, const char *base);
void output_raw(const u8 *bytes, size_t len);
void output_text(struct text *text, const struct format *format);
void output_commit(void);

/* explain.c: print the doublings of powers[0], and the product with k that they give. */
void show_doublings(u8 *powers, int count);
u8 show_product(const u8 *powers, u8 k);
/* Print the working, and replace the text's bytes with the result. */
void explain(enum mixcol_dir dir, struct text *text);
/* Print the working of one product and any verdict, and return the exit status. */
int multiply(char **words, int count, const struct format *format);

/* key.c: input_key() returns the key's length. */
size_t input_key(u8 *key, char *word, const struct format *format);
/* Return whether the block is a grid.  If rows_if_flat is set, --rows applies even if it is not. */
bool input_block(u8 *block, const struct source *source, const struct format *format,
		 bool rows_if_flat);

/* rounds.c */
struct aes_block;
void explain_rounds(const struct aes_block *block, const struct format *format);

/* vectors.c */
void print_vectors(void);

/* sources.c: read what check was given, print the verdict, and return the exit status. */
struct question;
int check_sources(const struct question *q, struct source sides[2]);
int check_one_source(const struct question *q, struct source *source);
int check_with_key(const struct question *q, struct source sides[2]);

#endif /* _MIXCOL_COMMAND_H */
