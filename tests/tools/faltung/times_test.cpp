// The times of a table: their units, their dates, and rows that are not evenly spaced.
#include "reading.hpp"
#include "support/signals.hpp"

#include <numbers>

namespace times_test {
namespace {

using namespace cli_test;

double tone(double cycles) { return std::sin(2 * std::numbers::pi * cycles); }

/// How far the second column of a table lies from a tone over its first, apart from `margin` rows at each end.
double error_from_tone(const Channels& table, double frequency, std::size_t margin = 0) {
    double worst = 0;
    for (std::size_t i = margin; i + margin < table.at(0).size(); ++i)
        worst = std::max(worst, std::abs(table[1][i] - tone(frequency * table[0][i])));
    return worst;
}

TEST_CASE("a unit of time outranks a name, and a flag outranks any guess", "[cli]") {
    const Folder folder;
    for (const std::string flags : {"", "--time-column 1", "--layout columns", "--rate 100k"})
        CHECK(has(folder.must("faltung info files/scope_time_named_frequency.csv " + flags).out,
                  "rate: 100000 Hz\nsignals: 2"));
    folder.write("x.csv", "Frequency,a\n0,5\n0.5,6\n1,4\n");
    CHECK(folder.run("faltung info x.csv").refused("--layout columns"));
    CHECK(folder.run("faltung response x.csv --rate 2").refused("--kernel-layout columns"));
    for (const std::string flags : {"--time-column 1", "--layout columns", "--rate 2"})
        CHECK(has(folder.must("faltung info x.csv " + flags).out, "rate: 2 Hz"));
    folder.must("faltung response x.csv --kernel-layout columns");
    check_readings({{"Frequency (Hz),time (s)\n50,0\n51,1\n53,2\n", "50 51 53 @ 1"},
                    {"charge,flow,time\n0.5,3,0\n1,1,2\n1.5,2,4\n", "0.5 1 1.5 | 3 1 2 @ 0.5"}});

    cli::TextOptions options;
    options.columns = {"1"};
    check_readings({{"0.0,5\n0.1,6\n0.2,4\n", "0 0.1 0.2"}}, options);
    check_refusals({{"time,a\n0,5\n1,6\n", "--time-column none"}}, options);
}

TEST_CASE("resample interpolates at the stated times of uneven rows", "[cli]") {
    const Folder folder;
    for (const std::string rate : {"100k", "1M"}) {
        const Channels y = columns_of(folder.must("faltung resample files/uneven_simulator.csv --to " + rate).out);
        CHECK(y.at(0).size() == (rate == "1M" ? 1780 : 178));
        CHECK(error_from_tone(y, 2000) < 2e-3); // (2 pi f h)^2 / 8 at a peak, for the longest gap h.
    }

    // A phone's sensor near 200 Hz, with a tone at 80 Hz that must not alias. A little jitter passes as even elsewhere.
    const auto noise = support::noise<double>(2000);
    for (const double jitter : {0.1, 0.45}) {
        std::string text = "time (ms),a\n";
        for (std::size_t i = 0; i < noise.size(); ++i) {
            const double t = 1000 + 5 * (static_cast<double>(i) + jitter * noise[i]);
            text += fmt::format("{},{}\n", t, tone(0.01 * t) + 0.05 * tone(0.08 * t));
        }
        folder.write("x.csv", text);
        const Channels y = columns_of(folder.must("faltung resample x.csv --to 50").out);
        CHECK(y.at(0).at(1) - y[0][0] == Approx(20));
        CHECK(error_from_tone(y, 0.01, 10) < (jitter < 0.2 ? 0.015 : 0.04));
    }

    const auto resampled = [&](const std::string& text, const std::string& rate) {
        folder.write("x.csv", text);
        return folder.run("faltung resample x.csv --to " + rate);
    };
    CHECK(resampled("time (s),a\n0,0\n1,0\n1,8\n4,8\n", "2").out ==
          "time (s),a\n0,0\n0.5,0\n1,8\n1.5,8\n2,8\n2.5,8\n3,8\n3.5,8\n4,8\n");
    CHECK(resampled("# fs = 1000\ntime,a\n10,0\n11,2\n12,4\n14,8\n", "1k").out ==
          "time,a\n10,0\n11,2\n12,4\n13,6\n14,8\n");
    CHECK(resampled("time,a\n10:00:00,0\n10:00:01,2\n10:00:02,4\n10:00:04,8\n", "1").out ==
          "time (s),a\n0,0\n1,2\n2,4\n3,6\n4,8\n");
    CHECK(resampled("time,a\n0,0\n2,1\n1,2\n5,3\n", "1").refused("--rate"));
    CHECK(resampled("time,a,time,b\n0,0,0,1\n1,1,3,2\n2,0,4,1\n5,3,5,0\n", "1").refused("--time-column"));
    CHECK(resampled("time,a\n0,0\n1,1\n2,0\n5,3\n", "1G").refused("limit"));
}

TEST_CASE("the other commands name resample for uneven rows, and warn under --rate", "[cli]") {
    const Folder folder;
    folder.must("cp files/uneven_simulator.csv x.csv");
    for (const std::string command : {"filter x.csv --lowpass 5k", "spectrum x.csv", "spectrogram x.csv",
                                      "response x.csv", "correlate x.csv x.csv", "deconvolve x.csv x.csv"}) {
        INFO(command);
        CHECK(folder.run("faltung " + command).refused("resample --to"));
        CHECK(has(folder.must("faltung " + command + " --rate 100k").err, "not evenly spaced"));
    }
    for (const std::string command : {"convolve x.csv files/taps.npy", "resample x.csv --to 50k", "info x.csv"})
        CHECK(has(folder.must("faltung " + command + " --rate 100k").err, "warning: x.csv: line 3"));
}

TEST_CASE("resample keeps the unit and the start of the times", "[cli]") {
    const Folder folder;
    for (const auto& [unit, seconds] :
         {std::pair("min", 60.0), {"h", 3600.0}, {"days", 86400.0}, {"years", 31557600.0}, {"us", 1e-6}}) {
        for (const std::string last : {"103,3\n104,4\n", "104,4\n"}) { // Even, and with a row lost.
            const std::string header = fmt::format("time ({}),a\n", unit);
            folder.write("x.csv", header + "100,0\n101,1\n102,2\n" + last);
            const std::string out = folder.must(fmt::format("faltung resample x.csv --to {}", 1.5 / seconds)).out;
            INFO(out);
            CHECK(out.starts_with(header + "100,0\n"));
            CHECK(columns_of(out).at(0).at(3) == Approx(102).epsilon(1e-12));
            CHECK(columns_of(out).at(1).at(3) == Approx(2).epsilon(1e-9));
        }
    }
}

TEST_CASE("a unit that the name has already is not repeated, and one that contradicts it gives no rate", "[cli]") {
    const Folder folder;
    folder.write("x.csv", "time (s),U [mV],I (CH1)\nsec,(mV),A\n0,5,1\n1,6,3\n");
    CHECK(folder.must("echo 1 | faltung convolve x.csv - --mode same --keep-time")
              .out.starts_with("time (s),U [mV],I (CH1) (A)\n"));
    check_readings({{"time (s),a\ns,V\n0,5\n0.5,6\n", "5 6 @ 2"}, {"time (ms),a\ns,V\n0,5\n0.5,6\n", "5 6"}});
}

TEST_CASE("a day or a time of day that does not exist is refused, in the first row too", "[text]") {
    for (const std::string bad :
         {"2024-02-31", "2023-02-29", "1900-02-29", "31.04.2024", "2/30/24", "31 February 2024", "2024-13-01 10:00:00",
          "2024-06-31T10:00:00", "2024-03-01 25:00:00", "2024-03-01 10:60:00", "2024-03-01 13:00:00 AM"})
        check_refusals({{"date,a\n" + bad + ",5\n2024-07-01,6\n2024-07-02,4\n", "line 2, column 1"},
                        {"date,a\n2024-01-01,6\n" + bad + ",5\n2024-07-02,4\n", "is not a date"}});
    check_readings({{"date,a\n2000-02-28,5\n2000-02-29,6\n2000-03-01,4\n", "5 6 4 @ 1.15741e-05"},
                    {"2024-01-31 23:59:59,5\n2024-01-31 24:00:00,6\n", "5 6 @ 1"},
                    {"25:00:00,5\n25:00:01,6\n", "5 6 @ 1"}});
    cli::TextOptions options;
    options.has_rate = true; // Climate models have twelve months of 30 days.
    check_readings({{"date,a\n2023-02-29,5\n2023-02-30,6\n", "5 6"}}, options);
}

} // namespace
} // namespace times_test
