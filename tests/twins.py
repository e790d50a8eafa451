"""Slow, obvious forms of the compiled steps."""

from itertools import count


def neighbors_of(size, edges):
    neighbors = [set() for _ in range(size)]
    for one, other in edges:
        neighbors[one].add(other)
        neighbors[other].add(one)
    return neighbors


def sticky_sort(order, blame, step, front_boost=False):
    blamed = [amount for amount in blame if amount]

    def aim(place):
        if not blame[order[place]]:
            return place, 1
        distance = step * len(order) * (blame[order[place]] / sum(blamed) * len(blamed))
        distance *= len(order) / (place + 1) if front_boost else 1
        exact = max(0, place - max(1, distance))
        return int(exact), 0, exact

    return [order[place] for place in sorted(range(len(order)), key=aim)]


def construct_coloring(neighbors, order, previous, target, method):
    colors = {}

    def free(vertex):
        return sorted(set(range(target)) - {colors.get(other) for other in neighbors[vertex]})

    def holders(vertex, color):
        return [other for other in sorted(neighbors[vertex]) if colors.get(other) == color]

    def choose(vertex, choices):
        if not method.least_constraining or len(choices) == 1:
            return choices[0]
        options = [set(free(other)) for other in neighbors[vertex] if other not in colors]
        return min(choices, key=lambda color: sum(color in each for each in options))

    for vertex in order:
        if choices := free(vertex):
            reused = method.reuse and previous.get(vertex) in choices
            colors[vertex] = previous[vertex] if reused else choose(vertex, choices)
            continue
        grabs = {color: holders(vertex, color) for color in range(target if method.grab else 0)}
        grabs = {color: held for color, held in grabs.items() if all(len(free(each)) > 1 for each in held)}
        if not grabs:
            colors[vertex] = next(color for color in count(target) if not holders(vertex, color))
            continue
        fewest = min(map(len, grabs.values()))
        color = choose(vertex, [color for color, held in grabs.items() if len(held) == fewest])
        for other in grabs[color]:
            del colors[other]
        colors[vertex] = color
        for other in grabs[color]:
            colors[other] = choose(other, free(other))
    used = sorted(set(colors.values()))
    return {vertex: used.index(color) for vertex, color in colors.items()}


def blame_coloring(colors, order, target, method):
    blame = [0] * len(order)
    seen = set()
    for vertex in order:
        if method.blame == "all" or colors[vertex] not in seen:
            blame[vertex] = max(0, colors[vertex] - target + 1)
        seen.add(colors[vertex])
    return blame
