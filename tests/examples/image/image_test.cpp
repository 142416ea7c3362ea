// ctest names the example in the environment, and runs this in a folder of the build.
#include "support/catch.hpp"

#include <stb/stb_image.h>
#include <stb/stb_image_write.h>

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <random>
#include <string>
#include <vector>

namespace {

/// The first line that the example prints, which follows "failed: " if it fails.
std::string blur_and_find(const std::string& arguments) {
    REQUIRE(std::getenv("BLUR_AND_FIND") != nullptr);
    const int status = std::system((R"("$BLUR_AND_FIND" )" + arguments + " >log.txt 2>&1").c_str());
    std::string line;
    std::getline(std::ifstream("log.txt"), line);
    return (status == 0 ? "" : "failed: ") + line;
}

} // namespace

TEST_CASE("the image example finds a part of the image, and blurs each colour over a disc", "[image]") {
    constexpr int width = 160;
    constexpr int height = 120;
    std::mt19937 engine(1);
    std::vector<std::uint8_t> image(width * height * 3);
    for (auto& value : image) value = static_cast<std::uint8_t>(engine());
    const auto pixel = [](const std::uint8_t* all, int row, int column) { return all + (row * width + column) * 3; };
    REQUIRE(stbi_write_png("image.png", width, height, 3, image.data(), 3 * width) != 0);
    REQUIRE(stbi_write_png("part.png", 20, 15, 3, pixel(image.data(), 37, 101), 3 * width) != 0);

    REQUIRE(blur_and_find("image.png part.png blurred.png") == "best match at row 37, column 101; rms difference 0.00");

    int columns = 0;
    int rows = 0;
    std::uint8_t* blurred = stbi_load("blurred.png", &columns, &rows, nullptr, 3);
    REQUIRE((blurred != nullptr && columns == width && rows == height));
    for (int colour = 0; colour < 3; ++colour) {
        int sum = 0;
        int area = 0;
        for (int row = -8; row <= 8; ++row)
            for (int column = -8; column <= 8; ++column)
                if (row * row + column * column <= 64) {
                    sum += pixel(image.data(), 50 + row, 70 + column)[colour];
                    ++area;
                }
        CHECK(int{pixel(blurred, 50, 70)[colour]} == (sum + area / 2) / area);
    }
    stbi_image_free(blurred);

    CHECK(blur_and_find("part.png image.png blurred.png") == "failed: the template is larger than the image");
    CHECK(blur_and_find("missing.png part.png blurred.png").starts_with("failed: cannot read missing.png"));
}
