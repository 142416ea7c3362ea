#include <faltung/faltung.hpp>

#include <cstdio>
#include <vector>

int main() {
    const std::vector<float> signal{1, 2, 3};
    const std::vector<float> echo{1, 0.5, 0.25};
    for (const float y : faltung::convolve(signal, echo)) std::printf("%g ", y); // 1 2.5 4.25 2 0.75
}
