# Prints the total score of all the CIGARs in a file. A match scores 0, and the variables mismatch,
# gap_open and gap_extend give the other scores.
/^[0-9]/ {
    for (rest = $0; match(rest, /[=XID]/); rest = substr(rest, RSTART + 1)) {
        operation = substr(rest, RSTART, 1)
        count = substr(rest, 1, RSTART - 1)
        total += operation == "=" ? 0 : operation == "X" ? count * mismatch : gap_open + count * gap_extend
    }
}
END { print total + 0 }
