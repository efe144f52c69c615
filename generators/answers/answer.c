#include "answers/answer.h"

#include "words.h"

#include <stdlib.h>
#include <string.h>

tt_status answer_open(answer *out, const answer_type *type, const tt_dag *dag, const char *format,
                      tt_error *error) {
    *out = (answer){.type = type,
                    .error = error,
                    .notes = (const char *)dag->notes.data,
                    .notes_size = dag->notes.size,
                    .previous = -1};
    if (format)
        TRY(choose_word(type->formats, format, "format", &out->format, error));
    if (out->notes_size > 0 && out->notes[out->notes_size - 1] != 0)
        return DAMAGED(error, "its notes are broken");
    if (type->model) {
        TRY(open_model(dag->model_bytes.data, dag->model_bytes.size, &out->model, error));
        if (out->model->type != type->model || out->model->vertices != dag->vertices)
            return DAMAGED(error, "its model is not that of its family");
    }
    out->state = calloc(1, type->state_size + 1);
    return out->state ? TT_OK : OUT_OF_MEMORY(error);
}

tt_status answer_vertex(answer *out, int64_t vertex) {
    TRY(out->type->vertex(out, vertex));
    out->previous = vertex;
    return TT_OK;
}

void answer_end(answer *out, tt_value value) {
    if (out->type->end)
        out->type->end(out, value);
}

void answer_close(answer *out) {
    tt_close(out->model);
    free(out->state);
}

const char *note_at(const answer *out, int64_t index) {
    int64_t offset = 0;
    for (; index > 0 && offset < out->notes_size; index--)
        offset += (int64_t)strlen(out->notes + offset) + 1;
    return offset < out->notes_size ? out->notes + offset : "";
}
