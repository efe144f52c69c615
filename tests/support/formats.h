/* Small files in the shapes that other programs write. Each value was worked out by hand. The
 * input is named "in". A case must give `value` and say `said`; with NAN, it must be refused with
 * `said`; and if `said` is NULL there must be no note. */
#ifndef THINTRACE_TEST_FORMATS_H
#define THINTRACE_TEST_FORMATS_H

#include <math.h>
#include <stddef.h>

static const struct format_case {
    const char *recipe, *content;
    double value;
    const char *said;
} format_cases[] = {
    /* Tables. The longest path of this graph is p, q, r, and weighs 9. */
    {"edges file=in", ",source,target,weight\n0,p,q,4\n1,q,r,5\n2,p,r,6\n", 9, ""},
    {"edges file=in", "\"from\" \"to\" \"weight\"\n\"1\" \"p\" \"q\" 4\n\"2\" \"q\" \"r\" 5\n", 9,
     ""},
    {"edges file=in", "0,p,q,4\n1,q,r,5\n2,p,r,6\n", 9, "index"},
    {"edges file=in", "weight,target,source\n4,q,p\n5,r,q\n6,r,p\n", 9, NULL},
    {"edges file=in from=u to=v weight=km", "v,hours,u,km\nq,1,p,4\nr,1,q,5\n", 9, ""},
    {"edges file=in", "p q {'length': 4}\nq r {'length': 5}\n", 9, ""},
    {"edges file=in weight=km", "p q {'km': 4, 'h': 1}\nq r {'h': 1, 'km': 5}\n", 9, ""},
    {"edges file=in", "7 2.0 4\n2 5 5\n7 5 6\n", 9, ""},
    {"edges file=in", "3 3\n7 8 4\n8 9 5\n7 9 6\n", 9, "count"},
    {"edges file=in", "p,q,4,1,x\nq,r,5,1,y\n", NAN, "5 fields"},
    /* Graph formats. */
    {"edges file=in",
     "%%MatrixMarket matrix coordinate integer general\n% note\n3 3 3\n1 2 4\n2 3 5\n1 3 6\n", 9,
     ""},
    {"edges file=in", "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 4\n", NAN, "in:"},
    {"edges file=in", "c roads\np sp 3 3\na 1 2 4\na 2 3 5\na 1 3 6\n", 9, ""},
    {"edges file=in", "digraph G {\n p -> q [weight=4];\n}\n", NAN, "gvpr"},
    {"edges file=in", "<?xml version=\"1.0\"?>\n<graphml>\n</graphml>\n", NAN, "networkx"},
    /* Series, against 1, 2, 4. */
    {"dtw a=in b=series", ",0\n0,1.0\n1,2.0\n2,5.0\n", 1, ""},
    {"dtw a=in b=series", "\"x\"\n\"1\" 1\n\"2\" 2\n\"3\" 5\n", 1, ""},
    {"dtw a=in b=series", "time,level\n0.5,1\n1.0,2\n1.5,5\n", 1, "index"},
    {"dtw a=in b=levels columns=level", "depth,level\n9,1\n3,2\n7,5\n", 1, ""},
    {"dtw a=in b=series", "1 2 5\n", 1, ""},
    /* Observations, of a model whose every step has probability 1/2. */
    {"hmm model=model observations=in", ",symbol\n0,A\n1,C\n2,C\n", -3 * M_LN2, ""},
    {"hmm model=numbered observations=in", "0.0\n1.0\n1.0\n", -3 * M_LN2, ""},
    {"hmm model=model observations=in layout=one-hot", "1 0\n0 1\n0 1\n", -3 * M_LN2, ""},
    {"hmm model=numbered observations=in", "0\n1\n2\n", NAN, "in:3"},
    {"hmm model=numbered observations=in", "0.0\n0.5\n", NAN, "in:2"},
    {"hmm model=in length=2",
     "{\"startprob_\": [1, 0], \"transmat_\": [[0, 1], [1, 0]], \"emissionprob_\": [[1, 0], [0, "
     "1]]}",
     0, NULL},
    /* Automata. */
    {"fst file=in", "0\t1\t \t \t2\n1\t2\tx\t\t3\n2\n", 5, ""},
    {"fst file=in", "0 1 x x 1\n1 2 y y 2\n1\n2 0.5\n1 Infinity\n", 3.5, ""},
    {"fst file=in", "utt\n0 1 5 7 1.5,2.25\n1 0.5,0.25\n", 4.5, ""},
    {"fst file=in", "utt\n0 1 5 1.5,2.25,3_4_4\n1 0.5,0.25,\n", 4.5, ""},
    /* Knapsacks: the best is the first two items. */
    {"knapsack file=in", "3\n1 4 3\n2 3 2\n3 5 4\n5\n", 7, ""},
    {"knapsack file=in", "3\n5\n4 3\n3 2\n5 4\n", 7, ""},
    {"knapsack file=in", "name\nn 3\nc 5\nz 7\ntime 0.00\n1,4,3,1\n2,3,2,1\n3,5,4,0\n-----\n", 7,
     ""},
    {"knapsack file=in capacity=5", "weight,profit\n3,4\n2,3\n4,5\n", 7, ""},
    {"knapsack file=in", "3 5\n0.1 3\n0.2 2\n0.25 4\n", 0.3, ""},
    {"knapsack file=in", "2 900000000000\n4 3\n3 2\n", 7, ""},
    /* Sequences, against AACCG. */
    {"grid a=in b=letters", ">DL;one\nA title in words\nAACCG*\n", 0, ""},
    {"grid a=in b=letters", "LOCUS       one 5 bp\nORIGIN\n        1 aaccg\n//\n", 0, ""},
    {"grid a=in b=letters", "ID   one; 5 BP.\nSQ   Sequence 5 BP;\n     aaccg       5\n//\n", 0,
     ""},
    {"grid a=in b=letters strand=both", ">r\nCGGTT\n", 0, ""},
    {"grid a=in b=letters match=5 mismatch=-4 gap_open=-9.5 gap_extend=-0.5", "AACG\n", 10, NULL},
    {"grid a=in b=letters matrix=BLOSUM62", "AACCG\n", 32, ""},
    {"grid a=in b=letters mode=local", "TTACCTT\n", 6, ""},
    {"grid a=letters b=letters matrix=in", "A C G\nA 0.1 0 0\nC 0 0.2 0\nG 0 0 0.7\n", 1.3, ""},
    {NULL, NULL, 0, NULL}};

#endif
