// Tables of contenders timed side by side on Google Benchmark. A whole benchmark program looks like this:
//
//     void copies() {
//         bench::Table table("copy", "Copying floats", "size", "ns a sample", {{"memcpy", "loop"}});
//         for (const std::size_t n : {100, 10'000}) {
//             ...
//             table.measure(n, n, {{"memcpy", [&] { ... }}, {"loop", [&] { ... }}});
//         }
//         table.report();
//     }
//
//     int main(int argc, char** argv) { return bench::run(argc, argv, {{"copy", copies}}); }
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace bench {

/// One way of doing a row's work. Contenders that share a name are variants, of which the fastest counts.
struct Contender {
    template <class Work>
    Contender(std::string column, Work work)
        : name(std::move(column)), loop([work = std::move(work)](benchmark::State& state) mutable {
              for ([[maybe_unused]] auto iteration : state) {
                  work();
                  benchmark::ClobberMemory();
              }
          }) {}

    std::string name;
    std::function<void(benchmark::State&)> loop;
};

/// How many times as fast as `theirs` `ours` is. It is left out if either is missing, as FFTW may be.
struct Ratio {
    std::string ours;
    std::string theirs;
};

using Times = std::map<std::string, double>;

/// Each name's best time in nanoseconds. The rounds are interleaved, so that a busy moment favours nobody.
Times best_times(const std::vector<Contender>& contenders);

class Table {
public:
    /// `name` names the files of figures; `rows` heads the first column.
    Table(std::string name, std::string title, std::string rows, std::string unit, std::vector<Ratio> ratios);

    /// Adds a row of the contenders' nanoseconds, divided by `per`.
    void measure(const std::string& label, std::size_t per, const std::vector<Contender>& contenders);
    void measure(std::size_t label, std::size_t per, const std::vector<Contender>& contenders) {
        measure(std::to_string(label), per, contenders);
    }

    /// Sets a cell to a figure that was measured in some other way. Smaller is better.
    void set(const std::string& label, const std::string& column, double value);

    /// Prints the table as Markdown, with each ratio's geometric mean and worst case. For the charts, writes it to
    /// NAME.tsv in the working folder, and the first ratio's mean and range to NAME.summary.
    void report() const;

private:
    struct Row {
        std::string label;
        Times cells;
    };

    std::string name_, title_, heading_, unit_;
    std::vector<Ratio> ratios_;
    std::vector<std::string> columns_;
    std::vector<Row> rows_;
};

struct Part {
    std::string name;
    std::function<void()> run;
};

/// A program's main function: runs the parts that the command line names, or else all of them.
int run(int argc, char** argv, const std::vector<Part>& parts);

} // namespace bench
