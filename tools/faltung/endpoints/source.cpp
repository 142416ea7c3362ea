#include "source.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/sink.hpp"
#include "reading.hpp"

namespace cli {
namespace {

constexpr std::string_view interpolation_advice = "`faltung resample --to HZ` interpolates at the stated times";

/// Those that --column names, or else all, in WAV's order of speakers.
std::vector<std::size_t> choose_channels(const AudioReader& audio, const TextOptions& options,
                                         const std::string& name) {
    const auto channels = static_cast<std::size_t>(audio.info().channels);
    std::vector<std::size_t> chosen;
    for (const std::string& number : options.columns) {
        if (!all_digits(number) || number.size() > 8 || std::stoul(number) - 1 >= channels)
            fail("{}: {}: there is no channel {}; they are numbered 1 to {}", name, options.flag("column"),
                 excerpt(number), channels);
        chosen.push_back(std::stoul(number) - 1);
    }
    if (!chosen.empty()) return chosen;
    for (std::size_t c = 0; c < channels; ++c) chosen.push_back(c);
    if (const Speakers& speakers = audio.speakers(); !speakers.empty())
        std::sort(chosen.begin(), chosen.end(),
                  [&](std::size_t a, std::size_t b) { return speakers[a] < speakers[b]; });
    return chosen;
}

} // namespace

Source::Source(const std::string& path, InputOptions options) {
    options.text.has_rate = options.rate > 0;
    InputFile input(path);
    name_ = input.name();
    auto content = open_input(std::move(input), options);
    if (Table* const table = std::get_if<Table>(&content)) {
        chosen_ = table->signals;
        rate_ = std::move(table->rate);
        table_ = std::move(*table);
    } else {
        audio_ = std::move(std::get<std::unique_ptr<AudioReader>>(content));
        chosen_ = choose_channels(*audio_, options.text, name_);
        rate_.hertz = audio_->info().samplerate;
    }
    for (auto c = chosen_.begin(); c != chosen_.end(); ++c)
        if (std::find(chosen_.begin(), c, *c) != c)
            fail("{}: {}: number {} is chosen twice", name_, options.text.flag("column"), *c + 1);
    if (options.rate == 0) return;
    rate_.hertz = options.rate;
    rate_.assumed = rate_.conflicting = false;
    is_rate_given_ = true;
}

std::optional<std::uint64_t> Source::frames() const { return table_ ? table_->rows() : audio_->frames(); }

std::string Source::title(std::size_t channel) const { return table_ ? table_->columns[chosen_[channel]].title() : ""; }

std::string Source::place(std::size_t channel) const {
    return fmt::format("{} {}", table_ ? "column" : "channel", chosen_[channel] + 1);
}

std::string Source::label(std::size_t channel) const {
    const std::string own = title(channel);
    for (std::size_t other = 0; other < channels() && !own.empty(); ++other)
        if (other != channel && title(other) == own) return fmt::format("{} in {}", own, place(channel));
    return own.empty() ? place(channel) : own;
}

Origin Source::origin() const {
    if (table_) return {};
    Origin origin = audio_->origin();
    const bool all = std::ssize(chosen_) == audio_->info().channels;
    origin.ambisonic &= all && std::is_sorted(chosen_.begin(), chosen_.end());
    // One or two channels that are taken out become mono or stereo, and a mask cannot state another order.
    for (std::size_t c = 0; c < channels() && !audio_->speakers().empty() && (all || channels() > 2); ++c) {
        const std::uint32_t speaker = audio_->speakers()[chosen_[c]];
        if (speaker < origin.speakers) {
            origin.speakers = 0;
            break;
        }
        origin.speakers |= speaker;
    }
    return origin;
}

void Source::keep_first_channel() {
    if (channels() > 1) note("{}: {} is used; --column chooses another", name_, label(0));
    chosen_.resize(1);
}

double Source::usable_rate() const { return rate_.hertz == 0 && rate_.problem == Rate{}.problem ? 0 : required_rate(); }

const Times* Source::uneven_times() const { return rate_.times && !is_rate_given_ ? &*rate_.times : nullptr; }

void Source::warn_if_uneven() const {
    if (!rate_.uneven) return;
    warn("{}: {}; it is read as if evenly sampled{}{}", name_, rate_.problem,
         rate_.hertz > 0 ? fmt::format(", at {} Hz", rate_.hertz) : "",
         rate_.times ? fmt::format("; {}{}", is_rate_given_ ? "without --rate " : "", interpolation_advice) : "");
}

double Source::required_rate() const {
    if (rate_.hertz == 0 && rate_.times)
        fail("{}: {}; {}, and --rate takes the rows as even", name_, rate_.problem, interpolation_advice);
    if (rate_.hertz == 0)
        fail("{}: {}; give the sample rate with --rate", name_, audio_ ? "raw samples state no rate" : rate_.problem);
    warn_if_uneven();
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

std::size_t Source::piece_frames(std::size_t wanted) const {
    constexpr std::size_t most_samples = std::size_t{1} << 19;
    return std::min(wanted, most_samples / channels());
}

void Source::check_length(std::size_t limit, std::string_view what) const {
    if (frames() > limit) fail("{}: it has {} {}, and the limit is {}", name_, frames().value_or(0), what, limit);
}

std::vector<std::vector<double>> Source::read_taps() {
    return read_all(std::min(limits::taps, limits::total_taps / channels()), "taps");
}

std::vector<std::vector<double>> Source::read_all(std::size_t limit, std::string_view what) {
    check_length(limit, what);
    const std::size_t piece = piece_frames(4096);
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
