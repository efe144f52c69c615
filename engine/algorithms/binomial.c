#include "algorithms/binomial.h"

int64_t reach_in_place(int64_t stored, int64_t repeats) {
    int64_t product = repeats >= 0;
    for (int64_t k = 1; k <= min64(stored, repeats) && product < SIZE_CEILING; k++) {
        product = times(product, max64(stored, repeats) + k);
        product = product < SIZE_CEILING ? product / k : product;
    }
    return product;
}

int64_t repeats_for(reach_function *reach, int64_t states, int64_t stored) {
    if (stored == 1) /* each state is then reached from the first */
        return states - 1;
    int64_t repeats = 0;
    while (reach(stored, repeats) < states)
        repeats++;
    return repeats;
}

int64_t optimal_advance(reach_function *reach, int64_t states, int64_t stored,
                        reach_function *later_reach, int64_t later_stored) {
    int64_t repeats = repeats_for(reach, states, stored);
    if (stored == 1)
        return states - 1;
    return max64(max64(1, later_reach(later_stored, repeats - 2)),
                 states - reach(stored - 1, repeats));
}
