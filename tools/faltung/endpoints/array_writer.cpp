#include "table_writer.hpp"

#include "../arrays/npy.hpp"
#include "../base/report.hpp"
#include "../io/output_file.hpp"

#include <bit>
#include <cmath>
#include <limits>

namespace cli {
namespace {

class ArrayWriter final : public Sink {
public:
    // The header holds the length, so what goes to a pipe waits in a scratch file.
    ArrayWriter(const std::string& path, std::vector<OutputColumn> columns, bool doubles)
        : output_(path), held_(output_.is_stream() ? Descriptor::scratch() : Descriptor()),
          columns_(std::move(columns)), bytes_(doubles ? 8 : 4) {
        if (std::erase_if(columns_, [](const OutputColumn& column) {
                return column.original != nullptr && column.original->values.empty();
            }) > 0)
            note("an array holds only numbers, so the columns of text, dates and clock times are left out");
        file().write(make_npy_header(0, columns_.size(), bytes_));
    }

    void write(Planes<const float> planes, std::size_t frames) override { write_rows(planes, frames); }
    void write(Planes<const double> planes, std::size_t frames) override { write_rows(planes, frames); }

    void finish() override {
        file().write(data_);
        file().seek(0);
        file().write(make_npy_header(row_, columns_.size(), bytes_));
        if (output_.is_stream()) {
            held_.seek(0);
            data_.resize(flush_bytes);
            while (const std::size_t count = held_.read(data_.data(), data_.size()))
                output_.file().write({data_.data(), count});
        }
        output_.commit();
    }

private:
    [[nodiscard]] const Descriptor& file() const { return output_.is_stream() ? held_ : output_.file(); }

    template <class Real>
    void write_rows(Planes<const Real> planes, std::size_t frames) {
        const double largest = bytes_ == 8 ? std::numeric_limits<double>::max() : std::numeric_limits<float>::max();
        for (std::size_t i = 0; i < frames; ++i, ++row_) {
            for (const OutputColumn& column : columns_) {
                const double value =
                    column.original != nullptr ? column.original->values[row_] : gain * planes[column.channel][i];
                if (!(std::abs(value) <= largest))
                    fail("row {} of the result is too large for its floating-point format", row_ + 1);
                data_ += bytes_of(bytes_ == 8 ? std::bit_cast<std::uint64_t>(value)
                                              : std::bit_cast<std::uint32_t>(static_cast<float>(value)),
                                  bytes_);
            }
            if (data_.size() < flush_bytes) continue;
            file().write(data_);
            data_.clear();
        }
    }

    static constexpr std::size_t flush_bytes = std::size_t{1} << 16;
    OutputFile output_;
    Descriptor held_;
    std::vector<OutputColumn> columns_;
    std::size_t bytes_;
    std::string data_;
    std::size_t row_ = 0;
};

} // namespace

std::unique_ptr<Sink> array_writer(const std::string& path, std::vector<OutputColumn> columns, bool doubles) {
    return std::make_unique<ArrayWriter>(path, std::move(columns), doubles);
}

} // namespace cli
