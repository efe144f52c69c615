/* Writes the tests' sample files into the corpus of the fuzzer that reads each. */
#include "formats.h"

#include <stdio.h>
#include <string.h>

static int write_seed(const char *folder, const char *parser, size_t number, const char *content,
                      size_t size) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s/sample-%zu", folder, parser, number);
    FILE *file = fopen(path, "wb");
    return !file || (fwrite(content, 1, size, file) != size) + (fclose(file) != 0);
}

int main(int count, char **words) {
    static const char *const parsers[][2] = {{"edges", "edges"},
                                             {"fst", "fst"},
                                             {"dtw", "series"},
                                             {"knapsack", "knapsack"},
                                             {"grid a=in", "sequence"},
                                             {"grid a=letters", "matrix"},
                                             {"hmm model=in", "hmm"},
                                             {"hmm model=model", "observations"},
                                             {"hmm model=numbered", "observations"}};
    static const char array[] = "\x93NUMPY\1\0\x3c\0{'descr': '|u1', 'fortran_order': False, "
                                "'shape': (2, 3), }\n\0\1\2\1\2\3";
    int failed = count != 2;
    for (size_t p = 0; !failed && p < sizeof parsers / sizeof *parsers; p++) {
        size_t k = 0;
        for (; format_cases[k].recipe; k++)
            if (strncmp(format_cases[k].recipe, parsers[p][0], strlen(parsers[p][0])) == 0)
                failed |= write_seed(words[1], parsers[p][1], k, format_cases[k].content,
                                     strlen(format_cases[k].content));
        failed |= write_seed(words[1], parsers[p][1], k, array, sizeof array - 1);
    }
    return failed;
}
