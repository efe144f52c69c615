#include "sequences/query.h"

#include <stdlib.h>
#include <string.h>

static tt_status make_query(const tt_dag *base, const char *a, int64_t length, bool reversed,
                            tt_dag **made, tt_error *error) {
    const query_rules *rules = base->type->query;
    tt_dag *dag = *made = dag_create();
    if (!dag || !(dag->model = malloc((size_t)base->type->parsed_size)) ||
        !(dag->query = owned(malloc((size_t)length + 1), length)).data)
        return keep_model(made, OUT_OF_MEMORY(error));
    memcpy(dag->model, base->model, (size_t)base->type->parsed_size);
    dag->type = base->type;
    dag->ring = base->ring;
    dag->divisor = base->divisor;
    dag->reversed = reversed;
    tt_status status = store_letters(a, length, reversed, rules->side(base, true).matrix, "a",
                                     dag->query.mapping, error);
    return keep_model(made,
                      status == TT_OK ? rules->adopt(dag, dag->query.data, length, error) : status);
}

tt_status with_query(const tt_dag *base, const char *a, int64_t length, tt_strand strand,
                     tt_dag **made, tt_error *error) {
    TRY(make_query(base, a, length, false, made, error));
    return keep_model(made, offer_strands(*made, a, false, strand, error));
}

static bool scores_proteins(const score_matrix *matrix) {
    return matrix &&
           take_census(&(sequence){(const uint8_t *)matrix->letters, MATRIX_SIDE, 1, NULL})
                   .foreign > 3;
}

tt_status offer_strands(tt_dag *dag, const char *a, bool reversed, int64_t strand,
                        tt_error *error) {
    sequence query = dag->type->query->side(dag, true), target = dag->type->query->side(dag, false);
    if ((uint64_t)strand > TT_ANY_STRAND)
        return FAIL(error, TT_INVALID, "unknown choice of strand");
    dag->reversed = reversed;
    dag->strand = (tt_strand)strand;
    if (strand < TT_BOTH_STRANDS || (strand == TT_ANY_STRAND && scores_proteins(query.matrix)))
        return TT_OK;
    census counted = take_census(&query);
    if (strand == TT_ANY_STRAND &&
        !(is_mostly_bases(counted) && is_mostly_bases(take_census(&target))))
        return counted.foreign > 0 || take_census(&target).foreign > 0
                   ? TT_OK
                   : add_doubt(dag, error,
                               "the sequences are read as proteins, since few of their letters are "
                               "A, C, G or T: strand=both tries the other strand too");
    return make_query(dag, a, query.length, !reversed, &dag->other, error);
}

const char *strand_note(const tt_dag *dag, const query_rules *rules) {
    const char *at = (const char *)dag->notes.data;
    int64_t offset = 0;
    for (int64_t k = 0; k < rules->strand_note && offset < dag->notes.size; k++)
        offset += (int64_t)strnlen(at + offset, (size_t)(dag->notes.size - offset)) + 1;
    return offset < dag->notes.size ? at + offset : NULL;
}

tt_status keep_strand(tt_dag *dag, bool other, tt_error *error) {
    const query_rules *rules = dag->type->query;
    sequence query = rules->side(dag, true);
    char *note = (char *)strand_note(dag, rules);
    if (other) {
        memcpy((uint8_t *)query.stored, dag->other->query.data, (size_t)query.length);
        dag->reversed = dag->other->reversed;
    }
    if (note && *note)
        *note = dag->reversed ? '-' : '+';
    dag_free(dag->other);
    dag->other = NULL;
    return rules->adopt(dag, query.stored, query.length, error);
}
