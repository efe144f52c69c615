# An outside contestant that needs no library: a full table over the text that {edges} gives.
# It handles sums. The first line names the objective and the target, and the edges come in order.
NR == 1 {
    sign = $0 ~ / objective=min / ? -1 : 1
    target = substr($NF, length("target=") + 1)
}
NR > 2 {
    offer = ($1 in best ? best[$1] : 0) + sign * $3
    if (!($2 in best) || offer > best[$2]) {
        best[$2] = offer
        winner[$2] = $1
    }
}
END {
    printf "%.17g\n", sign * best[target]
    for (vertex = target; vertex != "" && vertex != "start"; vertex = winner[vertex]) path[++count] = vertex
    while (count > 0) print path[count--]
}
