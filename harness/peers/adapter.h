/* What the adapters share. Each takes two FASTA files as the harness exports them, and prints the
 * value and then a CIGAR. They do as little as they can beside the peer's own work. */
#ifndef THINTRACE_ADAPTER_H
#define THINTRACE_ADAPTER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    char *letters;
    int length;
    size_t capacity;
} sequence;

_Noreturn void quit(const char *message);

static inline void require(int condition, const char *message) {
    if (!condition)
        quit(message);
}

/* These exit on failure. */
FILE *open_sequences(const char *path);
/* Returns false after the last record. `into` begins as zeros, and its letters are used again. */
bool next_sequence(FILE *file, sequence *into);
/* The first record of a file. */
sequence load_sequence(const char *path);
int integer_argument(const char *text);
void *allocate(int64_t size);
/* An array of 8-byte numbers, as the harness exports one. `columns` is 1 for a plain list. */
void *load_npy(const char *path, int64_t *rows, int64_t *columns);

/* The greatest number that divides all the scores. A peer is given them divided by it, since
 * smaller scores fit narrower lanes and make fewer wavefronts. */
int common_factor(const int *scores, int count);

/* It is several times faster than printf, which would show on short reads. */
void print_number(int number, char after);
/* The first operation after `begin` that differs from that one, or `count`. */
int end_of_run(const unsigned char *operations, int begin, int count);
/* `codes` turns an operation into its letter. */
void print_cigar(const unsigned char *operations, int count, const char codes[256]);

#endif
