// An input of any kind, as channels of samples.
#pragma once

#include "../audio/reader.hpp"
#include "../options.hpp"

namespace cli {

/// A sound file or a table. Its channels are those that --column chooses.
class Source {
public:
    Source(const std::string& path, InputOptions options);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::size_t channels() const { return chosen_.size(); }
    [[nodiscard]] std::optional<std::uint64_t> frames() const;

    /// Exactly one of these is not null.
    [[nodiscard]] const Table* table() const { return table_ ? &*table_ : nullptr; }
    [[nodiscard]] const AudioReader* audio() const { return audio_.get(); }

    /// The channel's name in the file's header, if there is one; `label` is never empty, and unique.
    [[nodiscard]] std::string title(std::size_t channel) const;
    [[nodiscard]] std::string label(std::size_t channel) const;

    /// "column 2" or "channel 2".
    [[nodiscard]] std::string place(std::size_t channel) const;

    /// What --rate says, or else the file.
    [[nodiscard]] const Rate& rate() const { return rate_; }

    /// The rate for a result that depends on it, with a note if its unit is assumed. 0 if the file is silent on it;
    /// throws Error if it has times or statements that give none.
    [[nodiscard]] double usable_rate() const;

    /// The same, but throws Error rather than return 0.
    [[nodiscard]] double required_rate() const;

    /// The times of the rows, if they are not evenly spaced, can be interpolated at, and --rate does not overrule them.
    [[nodiscard]] const Times* uneven_times() const;

    /// For a command that takes the rows as evenly spaced. `usable_rate` and `required_rate` call it.
    void warn_if_uneven() const;

    /// What audio that is made from these channels inherits.
    [[nodiscard]] Origin origin() const;

    /// With a note, if there are others.
    void keep_first_channel();

    /// Reads `count` frames, or fewer at the end.
    template <class Real>
    std::size_t read(Planes<Real> planes, std::size_t count);

    /// The frames to read at a time: as many as are `wanted`, or fewer where there are many channels.
    [[nodiscard]] std::size_t piece_frames(std::size_t wanted) const;

    /// Throws Error if the header states more than `limit` frames, calling them `what`.
    void check_length(std::size_t limit, std::string_view what) const;

    /// Every channel, whole. Throws that Error too if a stream turns out to be longer.
    std::vector<std::vector<double>> read_all(std::size_t limit, std::string_view what);

    /// The same, within the limits of a response.
    std::vector<std::vector<double>> read_taps();

private:
    std::string name_;
    std::optional<Table> table_;
    std::unique_ptr<AudioReader> audio_;
    std::vector<std::size_t> chosen_; ///< The file's column or channel for each channel here.
    Rate rate_;
    bool is_rate_given_ = false;
    std::size_t row_ = 0;
};

} // namespace cli
