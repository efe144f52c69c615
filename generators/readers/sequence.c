#include "readers/sequence.h"

#include "core/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LISTED_RECORDS = 12, TITLE_LINES = 8 };

typedef struct {
    text_reader *text;
    sequence_choice choice;
    sequence_record *into;
    bytes *letters, *name;
    int64_t start; /* of this sequence in `letters` */
    int64_t records, matches, length;
    bool keeping;
    char listed[640];
    record_visitor *visit; /* or NULL */
    void *context;
    bool is_visitors_fault, is_between;
} scan;

/* Puts a line in upper case, and returns whether it has only letters. This loop runs in vectors. */
static bool raise_letters(char *line, int64_t length) {
    unsigned char others = 0;
    for (int64_t k = 0; k < length; k++) {
        unsigned char raised = (unsigned char)(line[k] & ~' ');
        unsigned char other = (unsigned char)(raised - 'A') > 'Z' - 'A';
        others |= other;
        line[k] = (char)(other ? line[k] : raised);
    }
    return !others;
}

static tt_status take_letters(scan *self, char *line) {
    int64_t count = (int64_t)strlen(line);
    count = raise_letters(line, count) ? count : 0;
    for (const char *at = line + count; *at; at++) {
        unsigned char letter = (unsigned char)*at;
        if ((unsigned)(letter | ' ') - 'a' < 26) {
            line[count++] = (char)(letter & ~' ');
            continue;
        }
        if (letter == ' ' || letter == '\t')
            continue;
        if (self->keeping && !strchr(self->choice.extra, letter))
            return isprint(letter)
                       ? FAIL_HERE(self->text, "'%c' is not a letter of a sequence", letter)
                       : FAIL_HERE(self->text, "byte 0x%02x is not a letter of a sequence", letter);
        line[count++] = (char)letter;
    }
    self->length += count;
    if (self->keeping)
        self->into->length = self->length;
    int64_t kept = self->letters->size - self->start;
    count = self->keeping ? min64(count, self->choice.prefix - kept) : 0;
    if (kept + count > self->choice.limit)
        return FAIL_HERE(self->text, "a sequence may have at most %" PRId64 " letters",
                         self->choice.limit);
    return append(self->letters, line, count, self->text->report.error);
}

static tt_status give_record(scan *self) {
    tt_status status = self->visit(self->context, self->into, &self->text->source);
    self->is_visitors_fault = status != TT_OK;
    self->letters->size = self->name->size = self->into->qualities->size = self->into->length =
        self->matches = 0;
    self->into->starred = false;
    return status;
}

static tt_status begin_record(scan *self, char *header) {
    TRY(self->visit && self->records > 0 ? give_record(self) : TT_OK);
    self->is_between = false;
    header = trimmed(header);
    const char *wanted = self->choice.record;
    bool whole_line = wanted && strcmp(header, wanted) == 0;
    header[strcspn(header, " \t")] = 0;
    if (self->records <= LISTED_RECORDS) {
        size_t used = strlen(self->listed);
        snprintf(self->listed + used, sizeof self->listed - used, "%s%.48s",
                 self->records ? ", " : "", self->records < LISTED_RECORDS ? header : "...");
    }
    self->records++;
    self->length = 0;
    self->keeping =
        wanted ? whole_line || strcmp(header, wanted) == 0 : self->records == 1 || self->visit;
    if (self->keeping && self->matches++ > 0)
        return FAIL_HERE(self->text, "a second record is named \"%.80s\"", header);
    return self->keeping ? append_string(self->name, header, self->text->report.error) : TT_OK;
}

static tt_status read_fasta(scan *self, char *line) {
    while (line) {
        line = trimmed(line);
        if (*line != ';')
            TRY(*line == '>' ? begin_record(self, line + 1) : take_letters(self, line));
        TRY(next_content(self->text, &line));
    }
    return TT_OK;
}

/* Qualities may begin with any character, so they are counted and not recognised. */
static tt_status read_fastq(scan *self, char *line) {
    while (line) {
        if (*(line = trimmed(line)) != '@')
            return FAIL_HERE(self->text, "a FASTQ record must begin with '@'");
        TRY(begin_record(self, line + 1));
        for (;;) {
            TRY(next_content(self->text, &line));
            if (!line || *line == '+')
                break;
            /* FASTQ may have a dot for a base that is not known. */
            for (char *dot = line; !strchr(self->choice.extra, '.') && (dot = strchr(dot, '.'));)
                *dot = 'N';
            TRY(take_letters(self, line));
        }
        int64_t qualities = 0;
        while (line && qualities < self->length) {
            TRY(next_line(self->text, &line));
            int64_t count = line ? (int64_t)strlen(line = trimmed(line)) : 0;
            if (self->keeping && self->into->qualities && line)
                TRY(append(self->into->qualities, line,
                           clamp64(self->choice.prefix - qualities, 0, count),
                           self->text->report.error));
            qualities += count;
        }
        if (!line || qualities != self->length)
            return FAIL_HERE(self->text,
                             "the record has %" PRId64 " letters and %" PRId64 " qualities",
                             self->length, qualities);
        self->is_between = true;
        TRY(next_content(self->text, &line));
    }
    return TT_OK;
}

/* PIR's header is >P1;NAME or the like. A line of description follows, and a '*' ends the letters.
 */
static bool is_pir(const char *line) {
    char kind[3];
    return sscanf(line, ">%2[A-Z0-9]", kind) == 1 &&
           has_word("P1 F1 DL DC RL RC N1 N3 D1 XX", kind) && line[3] == ';';
}

static tt_status read_pir(scan *self, char *line) {
    while (line) {
        if (!is_pir(line = trimmed(line)))
            return FAIL_HERE(self->text, "a PIR record must begin like >P1;NAME");
        TRY(begin_record(self, line + strlen(">P1;")));
        TRY(next_line(self->text, &line));
        for (char *star = NULL; !star;) {
            TRY(next_content(self->text, &line));
            if (!line || *(line = trimmed(line)) == '>')
                return FAIL_HERE(
                    self->text,
                    "a PIR record has a line of description, and then letters that end in '*'");
            if ((star = line[strlen(line) - 1] == '*' ? line + strlen(line) - 1 : NULL))
                *star = 0;
            TRY(take_letters(self, line));
        }
        self->into->starred |= self->keeping && self->length < self->choice.prefix;
        do /* annotations, such as C;Species */
            TRY(next_content(self->text, &line));
        while (line && isupper((unsigned char)line[0]) && line[1] == ';');
    }
    return TT_OK;
}

/* GenBank numbers a line's first letter before it, and EMBL its last letter after it. */
static tt_status take_numbered(scan *self, char *line) {
    char *letters = line + strspn(line, "0123456789"),
         *end = letters + strcspn(letters, "0123456789");
    int64_t before = self->length, number = strtoll(letters > line ? line : end, NULL, 10);
    bool leading = letters > line, trailing = !leading && *end && !end[strspn(end, "0123456789")];
    if (trailing)
        *end = 0;
    TRY(take_letters(self, letters));
    if ((leading && number != before + 1) || (trailing && number != self->length))
        return FAIL_HERE(self->text,
                         "the line is numbered %" PRId64 ", but %" PRId64 " letters come before it",
                         number, before);
    return TT_OK;
}

static bool is_numbered(const char *line) {
    size_t length = strlen(line), digits = 0;
    while (digits < length && isdigit((unsigned char)line[length - 1 - digits]))
        digits++;
    const char *letters = line + (begins_with(line, "1 ") ? 2 : 0);
    return (letters > line ||
            (digits > 0 && length > digits && line[length - digits - 1] == ' ')) &&
           strcspn(letters, " ") == 10 &&
           strspn(letters, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ ") ==
               strlen(letters) - digits &&
           letters[10] == ' ' && strcspn(letters + 11, " ") == 10;
}

static bool begins_letters(const char *line) {
    return strcmp(line, "ORIGIN") == 0 || begins_with(line, "ORIGIN ") ||
           begins_with(line, "SQ   ");
}

static bool begins_entry(const char *line) {
    return begins_with(line, "LOCUS  ") || begins_with(line, "ID   ");
}

bool has_sequence_signature(const text_reader *text) {
    return begins_entry(first_content(text)) || begins_letters(first_content(text)) ||
           is_numbered(first_content(text));
}

static tt_status read_flat_file(scan *self, char *line) {
    enum { BETWEEN, IN_NOTES, IN_LETTERS } state = BETWEEN;
    bool whole = false; /* a whole entry must end in // */
    while (line) {
        line = trimmed(line);
        if (state == BETWEEN) {
            char none[] = "",
                 *name = (whole = begins_entry(line)) ? trimmed(strchr(line, ' ')) : none;
            state = whole ? IN_NOTES : IN_LETTERS;
            name[strcspn(name, ";")] = 0;
            TRY(begin_record(self, name));
            TRY(whole || begins_letters(line) ? TT_OK : take_numbered(self, line));
        } else if (strcmp(line, "//") == 0) {
            if (state == IN_NOTES && self->keeping)
                return FAIL_HERE(self->text, "this entry has no letters");
            state = BETWEEN;
        } else if (state == IN_NOTES) {
            state = begins_letters(line) ? IN_LETTERS : IN_NOTES;
        } else {
            TRY(take_numbered(self, line));
        }
        TRY(next_content(self->text, &line));
    }
    return whole && state != BETWEEN
               ? FAIL_HERE(self->text, "the entry is truncated: it must end in //")
               : TT_OK;
}

static const char *foreign_format(const text_reader *text) {
    static const char *const formats[][2] = {{"CLUSTAL", "a Clustal alignment"},
                                             {"# STOCKHOLM", "a Stockholm alignment"},
                                             {"#NEXUS", "NEXUS"},
                                             {"@HD\t", "SAM"},
                                             {"@SQ\t", "SAM"},
                                             {"##gff", "GFF"},
                                             {"##fileformat=VCF", "VCF"},
                                             {"H\tVN:Z", "GFA"}};
    for (int64_t k = 0; text->held_count > 0 && k < COUNT_OF(formats); k++)
        if (begins_with(text->held[0].text, formats[k][0]))
            return formats[k][1];
    return NULL;
}

static bool is_nucleotides(const char *line) {
    return !line[strspn(line, "ACGTUNacgtun \t")];
}

/* Reads bare letters. If a record follows within a few lines, and they were words, they were its
 * title: then *line is left at the record. */
static tt_status read_bare(scan *self, char **line) {
    tt_status fault = TT_OK;
    int64_t lines = 0, first_line = self->text->line_number;
    bool first_is_other = !is_nucleotides(*line), rest_is_nucleotides = true;
    char first[64];
    snprintf(first, sizeof first, "%s", *line);
    self->keeping = true;
    for (; *line && !strchr(">@", *(*line = trimmed(*line))); lines++) {
        rest_is_nucleotides &= lines == 0 || is_nucleotides(*line);
        if (fault == TT_OK && strpbrk(*line, " \t") && !is_nucleotides(*line) && **line != ';')
            fault = FAIL_HERE(self->text,
                              "words or letters? Begin a title with '#', or a record with '>'");
        if (fault == TT_OK && **line != ';')
            fault = take_letters(self, *line);
        if (fault != TT_OK && lines >= TITLE_LINES)
            return fault;
        TRY(next_content(self->text, line));
    }
    if (*line && (!first_is_other || lines > TITLE_LINES))
        return FAIL_HERE(self->text, "this record follows letters that belong to none");
    if (*line) {
        notice_title(self->text, first_line, first);
        self->letters->size = self->start;
        return TT_OK;
    }
    TRY(fault);
    if (lines > 1 && first_is_other && rest_is_nucleotides &&
        strpbrk(first, "EFIJLOPQXZefijlopqxz"))
        return FAIL_AT(self->text, first_line,
                       "is \"%s\" a title or letters? Begin a title with '#', or put '>name' above",
                       first);
    self->records = 1;
    self->matches = self->choice.record == NULL;
    snprintf(self->listed, sizeof self->listed, "one without a name");
    return append_string(self->name, "", self->text->report.error);
}

static tt_status read_records(scan *self) {
    const char **format = &self->into->format;
    char *line;
    do
        TRY(next_content(self->text, &line));
    while (line && *(line = trimmed(line)) == ';');
    if (!line)
        return FAIL_AT(self->text, 0,
                       "the file has no sequence (an empty one is a '>name' line alone)");
    *format = "GenBank or EMBL";
    if (has_sequence_signature(self->text))
        return read_flat_file(self, line);
    if (*line != '>' && *line != '@')
        TRY(read_bare(self, &line));
    *format = !line ? "bare letters" : *line == '@' ? "FASTQ" : is_pir(line) ? "PIR" : "FASTA";
    return !line          ? TT_OK
           : *line == '@' ? read_fastq(self, line)
           : is_pir(line) ? read_pir(self, line)
                          : read_fasta(self, line);
}

static tt_status read_known(scan *self) {
    if (foreign_format(self->text))
        return FAIL_AT(
            self->text, 0,
            "this is %s: write the sequence as FASTA, with a tool such as seqret or samtools fasta",
            foreign_format(self->text));
    return read_records(self);
}

tt_status read_each_sequence(const char *path, sequence_choice choice, record_visitor *visit,
                             void *context, reporter report) {
    text_reader text;
    bytes parts[3] = {{0}};
    sequence_record record = {.letters = parts, .name = parts + 1, .qualities = parts + 2};
    scan self = {.text = &text,
                 .choice = choice,
                 .into = &record,
                 .letters = parts,
                 .name = parts + 1,
                 .visit = visit,
                 .context = context};
    tt_status status = text_open(&text, path, report);
    text.cuts_letters = true;
    status = status == TT_OK ? look_ahead(&text) : status;
    status = status == TT_OK ? read_known(&self) : status;
    if (status != TT_OK && !self.is_visitors_fault && self.records + self.is_between > 1)
        prefix_error(report.error, "record %" PRId64, self.records + self.is_between);
    status = status == TT_OK ? give_record(&self) : status;
    text_close(&text);
    for (int k = 0; k < COUNT_OF(parts); k++)
        free(parts[k].data);
    return status;
}

static void exchange(bytes *one, bytes *other) {
    bytes held = *one;
    *one = *other;
    *other = held;
}

tt_status move_sequence(sequence_record *from, sequence_record *into, tt_error *error) {
    *into = (sequence_record){into->letters, into->name,    into->qualities, from->format,
                              from->length,  from->starred, from->stands_in};
    exchange(into->letters, from->letters);
    if (into->qualities)
        exchange(into->qualities, from->qualities);
    TRY(append(into->letters, NULL, 0, error));
    return append_string(into->name, from->name->size > 0 ? from->name->data : "", error);
}

void describe_sequence(const sequence_record *record, char *words, size_t size) {
    if (record->stands_in)
        snprintf(words, size, "every record of %s", record->format);
    else
        snprintf(words, size, "%" PRId64 " letter%s of %s", COUNTED(record->letters->size),
                 record->format);
}

tt_status read_sequence_from(text_reader *text, sequence_choice choice, sequence_record *into) {
    scan self = {.text = text,
                 .choice = choice,
                 .into = into,
                 .letters = into->letters,
                 .name = into->name,
                 .start = into->letters->size};
    TRY(read_known(&self));
    if (self.matches == 0)
        return FAIL_AT(text, 0, "no record is named \"%.80s\"; the file has %s", choice.record,
                       self.listed);
    if (!choice.record && self.records > 1)
        return FAIL_AT(text, 0, "choose one of its %" PRId64 " records with %s=NAME: %s",
                       self.records, choice.record_key, self.listed);
    return TT_OK;
}

tt_status read_sequence(const char *path, sequence_choice choice, sequence_record *into,
                        reporter report) {
    text_reader text;
    tt_status status = text_open(&text, path, report);
    text.cuts_letters = true;
    if (status == TT_OK)
        status = look_ahead(&text);
    if (status == TT_OK)
        status = read_sequence_from(&text, choice, into);
    text_close(&text);
    return status;
}
