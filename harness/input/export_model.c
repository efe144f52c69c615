/* Writes a problem's own input again, for programs that solve that problem. */
#include "answers/npy.h"
#include "api/open.h"
#include "input/export.h"
#include "problems/alignment/alignment.h"
#include "problems/ctc/ctc.h"

/* `first` says which of its two arrays. */
typedef void array_writer(const void *model, bool first, FILE *file);

static tt_status export_array(const tt_dag *dag, const model_type *type, array_writer *write,
                              bool first, FILE *file, tt_error *error) {
    const tt_dag *model;
    tt_dag *made;
    TRY(model_of(dag, &model, &made, error));
    bool suits = model && model->type == type;
    if (suits)
        write(model->model, first, file);
    tt_close(made);
    return suits ? TT_OK : FAIL(error, TT_INVALID, "this DAG is of another problem");
}

static void write_side(const void *grid, bool of_a, FILE *file) {
    fputs(of_a ? ">a\n" : ">b\n", file);
    for (int64_t k = 0; k < side_length(grid, of_a); k++)
        fputc(side_letter(grid, of_a, k), file);
    fputc('\n', file);
}

static void write_speech(const void *model, bool emissions, FILE *file) {
    const ctc *speech = model;
    begin_npy(file, emissions ? "<f8" : "<i8", emissions ? speech->frames : speech->length,
              emissions ? speech->tokens : 0);
    if (emissions)
        fwrite(speech->emissions, 8, (size_t)(speech->frames * speech->tokens), file);
    else
        fwrite(speech->targets, 8, (size_t)speech->length, file);
}

tt_status export_a(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_array(dag, &alignment_type, write_side, true, file, error);
}

tt_status export_b(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_array(dag, &alignment_type, write_side, false, file, error);
}

tt_status export_emissions(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_array(dag, &ctc_type, write_speech, true, file, error);
}

tt_status export_targets(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_array(dag, &ctc_type, write_speech, false, file, error);
}
