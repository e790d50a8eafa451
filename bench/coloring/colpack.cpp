// Prints ColPack's star colours and seconds under each of its orders, for a graph given as "SIZE" and then "U V" lines.
#include <ColPack/ColPackHeaders.h>

#include <chrono>
#include <iostream>
#include <vector>

int main() {
    int size;
    std::cin >> size;
    std::vector<std::vector<unsigned>> rows(size, {0});  // Each starts with its length.
    for (unsigned one, other; std::cin >> one >> other;) rows[one].push_back(other), rows[other].push_back(one);
    std::vector<unsigned *> pattern;
    for (auto &row : rows) row[0] = row.size() - 1, pattern.push_back(row.data());
    for (const char *order : {"NATURAL", "LARGEST_FIRST", "DYNAMIC_LARGEST_FIRST", "SMALLEST_LAST", "INCIDENCE_DEGREE",
                              "DISTANCE_TWO_LARGEST_FIRST", "DISTANCE_TWO_SMALLEST_LAST", "DISTANCE_TWO_INCIDENCE_DEGREE"}) {
        auto started = std::chrono::steady_clock::now();
        ColPack::GraphColoringInterface graph(SRC_MEM_ADOLC, pattern.data(), size);
        graph.Coloring(order, "STAR");
        std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
        std::cout << graph.GetVertexColorCount() << ' ' << seconds.count() << '\n';
    }
}
