/* Every reader gives the clean file's result on re-saved forms, or a message with the place. */
#include "support.h"

#include <zlib.h>

typedef struct {
    const char *recipe, *content;
    bool is_table, has_header_or_record;
    const char *result;
} sample;

static const sample samples[] = {
    {"edges file=in", "from\tto\tweight\nb\tc\t2.5\na\tb\t1.25\na\tc\t3\n", true, true,
     "3.75 a b c"},
    {"edges file=in", "b\tc\t2.5\na\tb\t1.25\na\tc\t3\n", true, true, "3.75 a b c"},
    {"dtw a=in b=in", "x\ty\n1.5\t2\n-3\t0.25\n", true, true, "0 0\t0\n1\t1\n"},
    {"dtw a=in b=series", "1.5\n2.25\n4\n", false, true, "1.25 0\t0\n1\t0\n2\t1\n"},
    {"knapsack file=in", "3\t5\n4\t3\n3\t2\n5\t4\n1\t1\t0\n", true, true, "7 0\t4\t3\n1\t3\t2\n"},
    {"grid a=letters b=letters matrix=in", "\tA\tC\nA\t2\t-1\nC\t-1\t3\n", true, true, "8 3=\n"},
    {"fst file=in", "0\t1\tx\ty\t1.5\n1\t0.25\n", false, true, "1.75 x\ty\t1.5\n"},
    {"grid a=in b=letters", ">one two\nAC\nAC\n", false, true, "1 2=1I1=\n"},
    {"grid a=in b=letters a_record=two", "@one\nAA\n+\n@#\n@two\nAC\nc\n+two\n#@\n+\n", false, true,
     "0 3=\n"},
    {"grid a=in b=letters", "ac\nC\n", false, false, "0 3=\n"},
    {"hmm model=model observations=in", "symbol\nA\nC\nC\n", false, true,
     "-2.07944 p\t0\t1\nq\t1\t3\n"},
    {"hmm model=in observations=letters",
     "{\"states\": [\"p\", \"q\"],\n\"symbols\": \"AC\", \"start\": [1, 0],\n\"transition\": [[0, "
     "1], [0, 1]],\n\"emission\": [[1, 0], [0, 1]]}\n",
     false, false, "0 p\t0\t1\nq\t1\t3\n"},
};

static char *replaced(const char *content, const char *old, const char *new) {
    const char *at = strstr(content, old);
    return at ? text("%.*s%s%s", (int)(at - content), content, new,
                     replaced(at + strlen(old), old, new))
              : text("%s", content);
}

static void expect_result(const sample *clean, const char *form) {
    tt_dag *dag = make("%s", clean->recipe);
    solution found = SOLVE(dag);
    const char *result =
        text("%g %s", value_of(&found),
             *clean->recipe == 'e' ? named_path(dag, &found) : answer_of(dag, &found, NULL));
    EXPECT(strcmp(result, clean->result) == 0, "%s, %s: %s", clean->recipe, form, result);
    tt_close(dag);
}

static void expect_text(const sample *clean, const char *content) {
    put_text("in", content);
    expect_result(clean, content);
}

static void expect_encodings(const sample *clean) {
    int64_t length = (int64_t)strlen(clean->content);
    for (int form = 0; form < 4; form++) {
        int big = form % 2, marked = form / 2;
        char *wide = pool_array(2 * length + 2, 1);
        wide[big] = '\xff';
        wide[!big] = '\xfe';
        for (int64_t k = 0; k < length; k++)
            wide[2 + 2 * k + big] = clean->content[k];
        put_bytes("in", marked ? wide : wide + 2, 2 * (length + marked));
        expect_result(clean, "UTF-16");
    }
    gzFile packed = gzopen("in", "wb");
    gzputs(packed, clean->content);
    gzclose(packed);
    expect_result(clean, "gzip");
    const char *whole = read_file("in", &length);
    put_bytes("in", whole, length - 9);
    expect_refusal(clean->recipe, "in: the gzip data is truncated");
}

DEFINE_TEST(resaved_files_read_like_clean_ones) {
    put_text("letters", "ACC");
    put_text("series", "2\n4.5\n");
    put_text("model", "{\"states\":[\"p\",\"q\"],\"symbols\":\"AC\",\"start\":[0.5,0.5],"
                      "\"transition\":[[0.5,0.5],[0.5,0.5]],\"emission\":[[1,0],[0,1]]}");
    for (const sample *clean = samples; clean < samples + COUNT_OF(samples); clean++) {
        const char *content = clean->content;
        expect_text(clean, content);
        expect_text(clean, text("\xef\xbb\xbf%s", content));
        expect_text(clean, replaced(content, "\n", "\r\n"));
        expect_text(clean, replaced(content, "\n", "\r"));
        expect_text(clean, replaced(content, "\n", "  \n\n"));
        expect_text(clean, text("# made by hand, 2020\n\n%s# the end\n \t\n", content));
        expect_text(clean, text("%.*s", (int)strlen(content) - 1, content));
        expect_encodings(clean);
        if (clean->has_header_or_record)
            expect_text(clean, text("Results of the spring survey, run 12\n\n%s", content));
        if (!clean->is_table)
            continue;
        static const char *const separators[] = {",", ", ", ";", " ", "   "};
        for (int64_t k = 0; k < COUNT_OF(separators); k++)
            expect_text(clean, replaced(content, "\t", separators[k]));
        expect_text(clean, replaced(content, ".", ","));
        expect_text(clean, replaced(replaced(content, ".", ","), "\t", ";"));
        expect_text(clean,
                    text("sep=;\n%s;;\n", replaced(replaced(content, "\t", ";"), "\n", ";;\n")));
        expect_text(clean,
                    text("\"%s\"", replaced(replaced(content, "\t", "\",\""), "\n", "\"\n\"")));
    }
}

DEFINE_TEST(doubtful_files_get_a_message_with_the_place) {
    static const char *const cases[][3] = {
        {"edges file=in", "a\tb\t1,250\nb\tc\t3\n", "in:1: this comma may mark"},
        {"edges file=in", "a;b;3\nb;c;1.250\n", "in:2: this point may mark"},
        {"dtw a=in b=in", "1\n#DIV/0!\n3\n", "in:2: the sample"},
        {"edges file=in", "a;b;1.250\nb;c;2,5\n", "in:2: line 1 has a number with a point"},
        {"edges file=in", "a b 1\nb c x\n", "in:2: the weight \"x\""},
        {"edges file=in", "a b 1O\nb c 1\n", "in:1: the weight \"1O\""},
        {"edges file=in", "a b nan\nb c 1\n", "in:1: the weight \"nan\""},
        {"edges file=in", "a b heavy\nb c 1\n", "in:1: a header, or an edge"},
        {"edges file=in", "a b 1\nb c\n", "in:2: 2 fields"},
        {"edges file=in", "a,b,1\nb,c,2,5\n", "in:2: 4 fields"},
        {"edges file=in", "a,b,1\n\"b,c,2\n", "in:2: a quote"},
        {"edges file=in", "from,to,cost,time\na,b,1,2\n", "in:1: which column"},
        {"edges file=in", "", "in: no edges"},
        {"edges file=in", "PK\3\4", "workbook"},
        {"edges file=in target=z", "a b 1\n", "\"z\" is on no edge"},
        {"edges file=.", "", "directory"},
        {"dtw a=in b=in", "1,5\n2,25\n", "in: do its commas"},
        {"dtw a=in b=in", "1 2\n3\n", "in:2: 1 column,"},
        {"knapsack file=in", "3 10\n1 2\n", "1 item, where the first line counts 3"},
        {"knapsack file=in", "1 10\n1 2\n3 4\n", "in:3: more items"},
        {"knapsack file=in", "1;10.000\n1;2\n", "in:1: the capacity \"10.000\" may have"},
        {"knapsack file=in", "1 10\n1 2.5\n", "in:2: the weight \"2.5\" is not a whole"},
        {"grid a=in b=in", ">x\nA\n>y z\nC\n", "2 records with a_record=NAME: x, y"},
        {"grid a=in b=in a_record=q", ">x\nA\n", "no record is named \"q\"; the file has x"},
        {"grid a=in b=in", ">x\nAC-GT\n", "in:2: '-' is not a letter"},
        {"grid a=in b=in", "my sequence\nACGT\n", "in:1: words or letters?"},
        {"grid a=in b=in", "sequence\nACGT\n", "in:1: is \"sequence\" a title"},
        {"grid a=in b=in", "ACGT\n>x\nACGT\n", "in:2: this record follows"},
        {"grid a=in b=in", "@x\nACGT\n+\nII\n", "4 letters and 2 qualities"},
        {"grid m=3 matrix=in", "A C\nA 1 2\n", "the row for C is missing"},
        {"hmm states=2 observations=in", "0 1\n1 7\n", "in:2: a number here is no symbol"},
        {"hmm length=2 model=in", "{\"states\":[\"p\"],\n\"states\":[]}", "in:2: duplicate"},
        {"hmm length=2 model=in",
         "{\"states\":[\"p\",\"q\"],\"symbols\":\"x\",\"start\":[0.9,0.9]}",
         "in: start: the probabilities add up to 1.8"},
        {"hmm length=2 model=in", "{\"transitions\":[]}", "did you mean \"transition\""},
    };
    for (int64_t k = 0; k < COUNT_OF(cases); k++) {
        put_text("in", cases[k][1]);
        expect_refusal(cases[k][0], cases[k][2]);
    }
}

DEFINE_TEST(names_outside_ascii_survive_utf16) {
    put_bytes("in", "\xff\xfe\xe9\0 \0\x3d\xd8\0\xde \0\x32\0", 14);
    expect_result(&(sample){.recipe = "edges file=in", .result = "2 \xc3\xa9 \xf0\x9f\x98\x80"},
                  "UTF-16");
}

RUN_TESTS(TEST(resaved_files_read_like_clean_ones),
          TEST(doubtful_files_get_a_message_with_the_place),
          TEST(names_outside_ascii_survive_utf16))
