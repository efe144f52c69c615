#!/bin/bash
# Small inputs at the edges of what the readers and the answers take.
# shellcheck source=tests/commands/cases.sh
. "$(dirname "$0")/cases.sh"

sam() { thintrace solve grid a=a.fa b=b.fa "$@" --answer - --format sam 2>/dev/null | grep -v '^@'; }

case_a_read_with_no_paired_letter_is_unmapped() {
    printf '>b\nGGACGTTGCATT\n' >b.fa
    printf '>none\nNNNNNNNN\n>some\nNNNNACGT\n' >a.fa
    same "$(sam mode=semiglobal match=1 mismatch=-9 gap_extend=-1 | cut -f 1-6)" $'none\t4\t*\t0\t0\t*\nsome\t0\tb\t3\t255\t4I4='
    same "$(sam a_record=none match=1 mismatch=-9 gap_extend=-1 | cut -f 2,6,10)" $'4\t*\tNNNNNNNN'
}

letters() { awk -v count="$1" 'BEGIN { srand(1); for (k = 0; k < count; k++) printf "%c", substr("ACGT", 1 + int(4 * rand()), 1); print "" }'; }

case_a_line_of_any_length_reads_like_short_ones() {
    letters 300001 >line
    { echo '>b' && sed -E 's/.{60}/&\n/g' line; } >b.fa
    { echo '>a' && tr AC ac <line; } >long.fa
    sed 's/$/\r/' long.fa | gzip >crlf.fa.gz
    { echo '@a' && cat line && echo + && tr ACGT '@+>I' <line; } >long.fq
    for file in long.fa crlf.fa.gz long.fq; do
        same "$(thintrace solve grid a=$file b=b.fa --answer - 2>/dev/null)" 300001=
    done
    { cat long.fa && echo '>c' && head -c 200000 line && printf '\001\n'; } >bad.fa
    exits 2 'bad.fa:4' thintrace solve grid a=bad.fa a_record=c b=b.fa
}

# Its lines are freed as they are read, and its labels wait in a temporary file.
case_a_large_automaton_keeps_every_label_and_line_number() {
    awk 'BEGIN { for (k = 0; k < 100000; k++) print k "\t" k + 1 "\tin" k "\tout" k "\t" k % 7; print k }' >machine.txt
    thintrace gen fst file=machine.txt -o - 2>/dev/null | cat >machine.dag
    thintrace solve machine.dag --answer - 2>/dev/null | cmp - <(head -n 100000 machine.txt | cut -f 3-)
    sed -i '99000s/[0-9]$/x/' machine.txt
    exits 2 machine.txt:99000 thintrace gen fst file=machine.txt -o machine.dag
}

# many_reads COUNT: so many reads, each of whose views is as long as the reference.
many_reads() {
    { echo '>b' && letters 20000; } >b.fa
    awk -v count="$1" 'NR == 2 { for (k = 1; k <= count; k++) print ">r" k "\n" substr($0, k, 8) }' b.fa >a.fa
}

case_long_answers_come_in_order_from_any_threads() {
    many_reads 40
    thintrace solve grid a=a.fa b=b.fa --format view --answer one 2>/dev/null
    thintrace solve grid a=a.fa b=b.fa --format view --answer three --threads 3 --memory 600K 2>/dev/null
    cmp one three
    thintrace solve grid a=a.fa b=b.fa --format view --answer last a_record=r40 >/dev/null 2>&1
    (($(wc -c <last) > 600 * 1024 / 3 / 8))
    tail -c "$(wc -c <last)" three | cmp - last
}

case_a_failed_write_stops_the_run() {
    many_reads 1
    # These reads never end, so only the failure can end the command.
    for threads in 1 2; do
        exits 2 'No space left' timeout 100 thintrace solve grid a=<(yes $'>r\nACGTACGT') b=b.fa --threads $threads --format view --answer /dev/full
    done
    exits 2 'No space left' timeout 100 bash -c "thintrace solve grid a=<(yes $'>r\nACGT') b=<(printf '>b\nACGT\n') >/dev/full"
    exits 2 'Broken pipe' timeout 100 bash -c "trap '' PIPE; set -o pipefail; thintrace solve grid a=<(yes $'>r\nACGT') b=b.fa --answer - | head -n 1"
}

case_a_whole_score_is_an_integer_in_sam() {
    printf '>b\nGGACGTTGCATT\n' >b.fa
    printf '>r\nACGTTGCA\n' >a.fa
    same "$(sam mode=semiglobal matrix=DNAFULL | cut -f 13-)" $'AS:i:40\tas:f:40'
    same "$(sam mode=semiglobal match=0.3 | cut -f 13-)" 'as:f:2.4'
}

case_bgzf_and_then_plain_gzip() {
    # One block of BGZF, whose header has an extra field, and no empty block after it.
    { printf '\37\213\10\4\0\0\0\0\0\377\6\0BC\2\0\0\0'; printf '>r\nACGT\n' | gzip -n | tail -c +11; } >cut.gz
    echo ACGTAA >b
    exits 2 'BGZF data is truncated' thintrace solve grid a=cut.gz b=b
    { cat cut.gz; echo AA | gzip; } >whole.gz
    same "$(thintrace solve grid a=whole.gz b=b --json 2>/dev/null | jq .value)" 0
}

case_capitals_take_the_small_letter_that_unicode_gives_them() {
    printf '%s\n' - ı i t ς σ >tokens
    for _ in 1 2 3 4; do echo '-9 -1 -1 -1 -1 -1'; done >emissions
    echo ITΣ >said
    same "$(thintrace solve ctc emissions=emissions targets=said vocabulary=tokens --answer - --format tokens 2>/dev/null | cut -f 1 | paste -s)" $'i\tt\tσ'
}

case_a_note_names_only_keys_that_exist() {
    for _ in 1 2 3 4; do echo '-1 -1 -1 -1'; done >emissions
    echo 1 2 3 >targets
    exits 0 '' thintrace solve ctc emissions=emissions targets=targets
    same "$(grep -c note err)" 0
    printf '0 -1 -1 -1\n1 -1 -1 -1\n2 -1 -1 -1\n3 -1 -1 -1\n' >emissions
    exits 0 'if it is an index, remove it' thintrace solve ctc emissions=emissions targets=targets
}

# A large grid's width comes from a formula, and that of its explicit form from counting.
case_widths_by_formula() {
    for keys in grid "grid scoring=affine" "grid mode=local" "grid mode=overlap match=2 gap_open=-3" "grid free_ends=b_end match=1" dtw "dtw mode=subsequence"; do
        for sides in "m=330 n=320" "m=4 n=40000"; do
            # shellcheck disable=SC2086 # several keys
            same "$(thintrace solve $keys $sides -a value --json | jq .width)" \
                "$(thintrace solve $keys $sides explicit=true -a value --json | jq .width)"
        done
    done
}

run_cases
