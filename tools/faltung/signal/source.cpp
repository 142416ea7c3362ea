#include "source.hpp"

#include "../report.hpp"
#include "../text/encoding.hpp"
#include "../text/strings.hpp"
#include "sink.hpp"

namespace cli {
namespace {

bool is_text(InputFile& input) {
    const std::string_view head = input.peek(4096);
    if (head.empty()) fail("{}: it is empty", input.name());
    if (head.starts_with("PK\3\4") || head.starts_with("\xD0\xCF\x11\xE0"))
        fail("{}: it is a workbook or a ZIP archive; save or unpack the table as CSV", input.name());
    if (head.starts_with("\x1F\x8B")) fail("{}: it is compressed; unpack it, or pipe it through zcat", input.name());
    // These headers may hold pages of text.
    if (is_one_of(head.substr(0, 4), "RIFF RIFX RF64 fLaC OggS") || head.starts_with("NIST_1A")) return false;
    return looks_like_text(head);
}

std::vector<std::size_t> choose_channels(const std::vector<std::string>& wanted, std::size_t channels,
                                         const std::string& name) {
    std::vector<std::size_t> chosen;
    for (const std::string& number : wanted) {
        if (!all_digits(number) || number.size() > 8 || std::stoul(number) - 1 >= channels)
            fail("{}: --column: there is no channel {}; they are numbered 1 to {}", name, excerpt(number), channels);
        chosen.push_back(std::stoul(number) - 1);
    }
    for (std::size_t c = 0; c < channels && wanted.empty(); ++c) chosen.push_back(c);
    return chosen;
}

} // namespace

Source::Source(const std::string& path, const InputOptions& options) {
    InputFile input(path);
    name_ = input.name();
    if (is_text(input)) {
        const Table& table = table_.emplace(read_table(input.read_text(), name_, options.text));
        chosen_ = table.signals;
        rate_ = table.rate;
    } else {
        audio_ = std::make_unique<AudioReader>(std::move(input));
        chosen_ = choose_channels(options.text.columns, static_cast<std::size_t>(audio_->info().channels), name_);
        rate_.hertz = audio_->info().samplerate;
    }
    for (auto c = chosen_.begin(); c != chosen_.end(); ++c)
        if (std::find(chosen_.begin(), c, *c) != c) fail("{}: --column: number {} is chosen twice", name_, *c + 1);
    if (options.rate > 0) rate_ = {.hertz = options.rate, .assumed = false, .uneven = false, .problem = {}};
}

std::optional<std::uint64_t> Source::frames() const { return table_ ? table_->rows() : audio_->frames(); }

std::string Source::title(std::size_t channel) const { return table_ ? table_->columns[chosen_[channel]].title() : ""; }

std::string Source::label(std::size_t channel) const {
    const std::string own = title(channel);
    const std::string place = fmt::format("{} {}", table_ ? "column" : "channel", chosen_[channel] + 1);
    for (std::size_t other = 0; other < channels() && !own.empty(); ++other)
        if (other != channel && title(other) == own) return fmt::format("{} in {}", own, place);
    return own.empty() ? place : own;
}

double Source::usable_rate() const { return rate_.hertz == 0 && rate_.problem == Rate{}.problem ? 0 : required_rate(); }

double Source::required_rate() const {
    if (rate_.hertz == 0) fail("{}: {}; give the sample rate with --rate", name_, rate_.problem);
    if (rate_.assumed)
        note("{} states no unit of time; its rate is taken as {} Hz (--rate overrides)", name_, rate_.hertz);
    return rate_.hertz;
}

template <class Real>
std::size_t Source::read(Planes<Real> planes, std::size_t count) {
    if (table_) {
        count = std::min(count, table_->rows() - row_);
        for (std::size_t c = 0; c < planes.size(); ++c)
            for (std::size_t i = 0; i < count; ++i)
                planes[c][i] = static_cast<Real>(table_->columns[chosen_[c]].values[row_ + i]);
        row_ += count;
        return count;
    }
    const auto in_file = static_cast<std::size_t>(audio_->info().channels);
    Buffers<Real> unwanted(1, in_file > channels() ? count : 0);
    std::vector<Real*> all(in_file, unwanted[0]);
    for (std::size_t c = 0; c < planes.size(); ++c) all[chosen_[c]] = planes[c];
    return audio_->read<Real>(all, count);
}

template std::size_t Source::read(Planes<float>, std::size_t);
template std::size_t Source::read(Planes<double>, std::size_t);

std::vector<std::vector<double>> Source::read_all(std::size_t limit, std::string_view what) {
    if (frames() > limit) fail("{}: it has {} {}, and the limit is {}", name_, frames().value_or(0), what, limit);
    constexpr std::size_t piece = 4096;
    Buffers<double> buffers(channels(), piece);
    std::vector<std::vector<double>> all(channels());
    for (auto& channel : all) channel.reserve(frames().value_or(0));
    while (const std::size_t count = read(buffers.from(0), piece)) {
        if (all[0].size() + count > limit) fail("{}: it has more {} than the limit of {}", name_, what, limit);
        for (std::size_t c = 0; c < all.size(); ++c) all[c].insert(all[c].end(), buffers[c], buffers[c] + count);
    }
    return all;
}

} // namespace cli
