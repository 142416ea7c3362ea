// Blurs an image, and finds where a template lies in it: blur_and_find IMAGE TEMPLATE BLURRED.png
#include <faltung/faltung.hpp>

#include <stb/stb_image.h>
#include <stb/stb_image_write.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

/// Rows, columns, and red, green and blue.
using Image = faltung::NdArray<std::uint8_t>;

Image read(const std::string& path) {
    int width = 0;
    int height = 0;
    const std::unique_ptr<std::uint8_t, void (*)(void*)> pixels(stbi_load(path.c_str(), &width, &height, nullptr, 3),
                                                                stbi_image_free);
    if (!pixels) throw std::runtime_error("cannot read " + path + ": " + stbi_failure_reason());
    const auto rows = static_cast<std::size_t>(height);
    const auto columns = static_cast<std::size_t>(width);
    return {{pixels.get(), pixels.get() + rows * columns * 3}, {rows, columns, 3}};
}

void write(const std::string& path, const Image& image) {
    const auto width = static_cast<int>(image.shape[1]);
    if (stbi_write_png(path.c_str(), width, static_cast<int>(image.shape[0]), 3, image.values.data(), 3 * width) == 0)
        throw std::runtime_error("cannot write " + path);
}

/// A lens out of focus spreads each point over a disc. One tap along the last axis keeps the colours apart.
Image blurred(const Image& image, int radius) {
    std::vector<std::uint8_t> disc;
    for (int row = -radius; row <= radius; ++row)
        for (int column = -radius; column <= radius; ++column)
            disc.push_back(row * row + column * column <= radius * radius ? 1 : 0);
    const std::size_t side = 2 * static_cast<std::size_t>(radius) + 1;
    const auto sums = faltung::convolve_nd(image.values, image.shape, disc, {side, side, 1},
                                           {.mode = faltung::Mode::same, .boundary = faltung::Boundary::reflect});
    const auto area = std::count(disc.begin(), disc.end(), 1);
    Image result{{}, sums.shape};
    for (const std::int64_t sum : sums.values)
        result.values.push_back(static_cast<std::uint8_t>((sum + area / 2) / area));
    return result;
}

/// Σ(x − t)² = Σx² − 2·Σx·t + Σt² at every position, and two of the sums are convolutions. They are exact in integers.
void find(const Image& image, const Image& patch) {
    if (patch.shape[0] > image.shape[0] || patch.shape[1] > image.shape[1])
        throw std::runtime_error("the template is larger than the image");
    std::vector<int> squares(image.values.begin(), image.values.end());
    for (int& value : squares) value *= value;
    const std::vector<std::uint8_t> ones(patch.values.size(), 1);
    const std::vector<std::uint8_t> flipped(patch.values.rbegin(), patch.values.rend()); // along every axis
    const faltung::ConvolveOptions valid{.mode = faltung::Mode::valid};
    auto distance = faltung::convolve_nd(squares, image.shape, ones, patch.shape, valid);
    const auto products = faltung::convolve_nd(image.values, image.shape, flipped, patch.shape, valid);

    std::int64_t energy = 0;
    for (const std::int64_t value : patch.values) energy += value * value;
    for (std::size_t i = 0; i < distance.values.size(); ++i) distance.values[i] += energy - 2 * products.values[i];
    const auto least = std::min_element(distance.values.begin(), distance.values.end());
    const auto at = static_cast<std::size_t>(least - distance.values.begin());
    std::printf("best match at row %zu, column %zu; rms difference %.2f\n", at / distance.shape[1],
                at % distance.shape[1], std::sqrt(static_cast<double>(*least) / static_cast<double>(ones.size())));
}

int main(int argc, char** argv) try {
    if (argc != 4) throw std::runtime_error("usage: blur_and_find IMAGE TEMPLATE BLURRED.png");
    const Image image = read(argv[1]);
    find(image, read(argv[2]));
    write(argv[3], blurred(image, 8));
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
