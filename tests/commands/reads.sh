#!/bin/bash
# A file of reads gives what each read gives alone, in order, with any number of threads.
# shellcheck source=tests/commands/common.sh
. "$(dirname "$0")/common.sh"

awk 'function letter() { return substr("ACGT", 1 + int(4 * rand()), 1) }
BEGIN {
    for (k = 0; k < 1500; k++) genome = genome letter()
    print ">genome\n" genome >"genome.fa"
    print "S\tx\t" substr(genome, 1, 700) "\nS\ty\t" substr(genome, 701) "\nL\tx\t+\ty\t+\t0M" >"genome.gfa"
    for (n = 1; n <= 600; n++) {
        read = ""; quality = ""; first = 1 + int(1300 * rand())
        for (k = 0; k < 20 + n % 90; k++) {
            new = rand() < 0.05 ? letter() : substr(genome, first + k, 1)
            read = n % 2 ? read new : substr("TGCA", index("ACGT", new), 1) read
            quality = quality sprintf("%c", 35 + k % 40)
        }
        print "@r" n " more\n" read "\n+\n" quality >"reads.fq"
    }
}'
grid=(thintrace solve grid b=genome.fa mode=semiglobal strand=both)
exits 0 "aligned 600 reads" "${grid[@]}" a=reads.fq --answer all.sam --format sam
gzip <reads.fq | "${grid[@]}" a=- --threads 3 --memory 200K --answer - --format sam 2>/dev/null | cmp - all.sam
same "$(grep -c '^@HD' all.sam) $(samtools view -c all.sam) $(samtools view -c -f 16 all.sam)" "1 600 300"
samtools calmd all.sam genome.fa 2>changed >/dev/null
same "$(<changed)" ""
same "$(samtools view all.sam | cut -f 1 | xargs)" "$(seq -f r%g 600 | xargs)"

graph=(thintrace solve graph graph=genome.gfa mode=semiglobal a=reads.fq)
"${graph[@]}" --threads 2 --answer all.gaf --json >all.json 2>/dev/null
holds 'length == 600 and .[1] == {name: "r2", status: "ok", value: .[1].value, strand: "-"}' all.json
same "$(jq -r '[.name, .value, .strand] | @tsv' all.json)" "$("${grid[@]}" a=reads.fq 2>/dev/null)"
for name in r1 r2 r257 r600; do
    same "$("${grid[@]}" a=reads.fq a_record=$name --answer - --format sam 2>/dev/null | tail -n 1)" "$(grep -w "^$name" all.sam)"
    same "$("${graph[@]}" a_record=$name --answer - 2>/dev/null)" "$(grep -w "^$name" all.gaf)"
done
head -n 8 reads.fq >two.fq
same "$("${grid[@]}" a=two.fq --answer - 2>/dev/null | grep '^>' | xargs)" ">r1 >r2"
exits 0 "record 2: a is aligned as it is" thintrace solve grid a=<(tail -n +321 reads.fq | head -n 8) b=genome.fa mode=semiglobal

# A budget that holds one read at a time serves any number of threads.
least=$("${grid[@]}" a=two.fq a_record=r2 --json -a naive 2>/dev/null | jq .least_bytes)
exits 0 "aligned 2" "${grid[@]}" a=two.fq -a naive --threads 4 --memory "$least"

# A read that cannot be aligned stops no other.
printf '>good\nACGT\n>odd\nACJT\n>empty\n>last\nGGCA\n' >mixed.fa
exits 2 "record 2, odd, is not aligned" thintrace solve grid a=mixed.fa b=genome.fa mode=semiglobal matrix=DNAFULL --answer mixed.sam --format sam --json
holds 'map(.status) == ["ok", "error", "ok", "ok"]' out
same "$(samtools view mixed.sam | cut -f 1,2,10 | xargs)" "good 0 ACGT odd 4 ACNT empty 4 * last 0 GGCA"
exits 2 "1 of 4 reads" thintrace solve graph a=mixed.fa graph=genome.gfa matrix=DNAFULL --answer mixed.gaf
same "$(sed -n 2p mixed.gaf | cut -f 1,2,5,6 | xargs)" "odd 4 * *"
exits 3 "600 of 600 reads" "${grid[@]}" a=reads.fq --memory 100

# A damaged record leaves the old answer as it was.
cp all.sam before.sam
head -n 2398 reads.fq >cut.fq
exits 2 "record 600: cut.fq" "${grid[@]}" a=cut.fq --answer all.sam --format sam
sed '2001s/@//' reads.fq >bare.fq
exits 2 "record 501: bare.fq:2001" "${grid[@]}" a=bare.fq --answer all.sam --format sam
cmp all.sam before.sam
exits 2 "a_record" thintrace gen grid a=two.fq b=genome.fa -o two.dag
exits 2 "a_record" "${grid[@]}" a=two.fq --path path
