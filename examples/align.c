/* Usage: align A B. Prints the edit distance of two strings, and their alignment as a CIGAR. */
#include <stdio.h>
#include <string.h>
#include <thintrace_problems.h>

int main(int count, char **words) {
    tt_alignment pair = TT_ALIGNMENT_INIT;
    pair.a_length = (int64_t)strlen(pair.a = count > 2 ? words[1] : "kitten");
    pair.b_length = (int64_t)strlen(pair.b = count > 2 ? words[2] : "sitting");
    tt_dag *dag;
    tt_result result = TT_RESULT_INIT;
    tt_answer answer = TT_ANSWER_INIT;
    if (!tt_define_alignment(&pair, &dag, NULL) &&
        !tt_solve_answer(dag, NULL, &result, &answer, NULL))
        printf("%lld %s\n", (long long)result.value.integer, answer.cigar);
    tt_free_answer(&answer);
    tt_close(dag);
}
