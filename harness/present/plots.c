/* Which figures a result set has. */
#include "base/quote.h"
#include "present/present.h"
#include "present/wording.h"

#include <ctype.h>

static void add_standard_plots(json_t *plots, const char *group, const json_t *rows) {
    const char *heap = heap_field(rows), *time = time_field(rows);
    const char *const standard[][3] = {{"vertices", heap, "heap against T"},
                                       {"width", heap, "heap against width"},
                                       {"vertices", time, "time against T"},
                                       {heap, time, "time against heap"}};
    for (int64_t k = 0; k < COUNT_OF(standard); k++)
        if (standard[k][0] == heap || varies(rows, standard[k][0]))
            json_array_append_new(plots, json_pack("{ss ss ss ss}", "x", standard[k][0], "y",
                                                   standard[k][1], "instances", group, "title",
                                                   text("%s: %s", group, standard[k][2])));
}

static const char *default_title(const json_t *plot) {
    char *title =
        text("%s against %s", field_words(string_at(plot, "y")), field_words(string_at(plot, "x")));
    *title = (char)toupper((unsigned char)*title);
    return title;
}

json_t *plots_of(const result_set *results) {
    json_t *given = json_object_get(json_object_get(results->run, "config"), "plots"),
           *groups = group_rows(results->rows, "group"), *each;
    json_t *plots = pooled_json(json_is_array(given) ? json_deep_copy(given) : json_array()),
           *taken = pooled_json(json_object());
    const char *group;
    size_t index;
    json_object_foreach (groups, group, each)
        if (!given)
            add_standard_plots(plots, group, each);
    json_array_foreach (plots, index, each) {
        const char *name =
            for_file_name(*string_at(each, "name") ? string_at(each, "name")
                          : *string_at(each, "title")
                              ? string_at(each, "title")
                              : text("%s against %s", string_at(each, "y"), string_at(each, "x")));
        if (!json_object_get(each, "title"))
            set_string(each, "title", default_title(each));
        while (json_object_get(taken, name))
            name = text("%s-%zu", name, index + 1);
        json_object_set(taken, name, json_true());
        set_string(each, "name", name);
    }
    return plots;
}
