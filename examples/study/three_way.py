#!/usr/bin/env python3
"""Usage: three_way.py LENGTH SEED
A generator: prints the DAG of aligning three related sequences, as lines of from, to and cost.
The cost of a column is the number of its pairs that differ."""
import itertools
import random
import sys


def mutated(ancestor: list[str], chance: random.Random) -> list[str]:
    return [chance.choice("ACGT") if chance.random() < 0.3 else letter for letter in ancestor]


def main() -> None:
    length, chance = int(sys.argv[1]), random.Random(int(sys.argv[2]))
    ancestor = chance.choices("ACGT", k=length)
    sequences = [mutated(ancestor, chance) for _ in range(3)]
    number = {cell: k for k, cell in enumerate(itertools.product(range(length + 1), repeat=3))}
    moves = [move for move in itertools.product((1, 0), repeat=3) if any(move)]
    for cell, move in itertools.product(number, moves):
        before = tuple(at - step for at, step in zip(cell, move))
        if before in number:
            column = [s[at] if step else "-" for s, at, step in zip(sequences, before, move)]
            cost = sum(x != y for x, y in itertools.combinations(column, 2))
            print(number[before], number[cell], cost)


main()
