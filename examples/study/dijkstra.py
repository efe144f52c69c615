#!/usr/bin/env python3
"""Usage: dijkstra.py EDGES
A contestant: Dijkstra's search on the file that {edges} gives, for costs that are not negative.
It prints the least cost and then its path, and reports its work on standard error."""
import heapq
import sys
import time
from collections import defaultdict


def main() -> None:
    leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)
    with open(sys.argv[1], encoding="utf-8") as lines:
        target = int(next(lines).split("target=")[1])
        next(lines)
        for line in lines:
            tail, head, cost = map(int, line.split())
            leaving[tail].append((head, cost))

    started = time.perf_counter()
    came_from: dict[int, int] = {}
    queue = [(0, 0, -1)]
    while target not in came_from:
        distance, vertex, before = heapq.heappop(queue)
        if vertex not in came_from:
            came_from[vertex] = before
            for head, cost in leaving[vertex]:
                heapq.heappush(queue, (distance + cost, head, vertex))
    path = [target]
    while came_from[path[-1]] >= 0:
        path.append(came_from[path[-1]])
    seconds = time.perf_counter() - started

    print(distance, *reversed(path), sep="\n")
    print(f"cells: {len(came_from)}\nsearch: {seconds:.6f}", file=sys.stderr)


main()
