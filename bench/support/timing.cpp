#include "table.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <exception>
#include <iostream>

namespace bench {
namespace {

// Many short rounds find a quiet moment more surely than a few long ones.
constexpr int rounds = 7;
constexpr double seconds_a_round = 0.002;
constexpr std::size_t stack_step = 4096 / rounds;

class BestTimes : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type != Run::RT_Iteration) continue;
            const double time = run.GetAdjustedRealTime();
            double& best = times.try_emplace(run.run_name.function_name, time).first->second;
            best = std::min(best, time);
        }
    }

    Times times;
};

} // namespace

Times best_times(const std::vector<Contender>& contenders) {
    for (const Contender& contender : contenders)
        benchmark::RegisterBenchmark(contender.name.c_str(), contender.loop)
            ->MinTime(seconds_a_round)
            ->UseRealTime()
            ->Unit(benchmark::kNanosecond);
    BestTimes reporter;
    for (int round = 0; round < rounds; ++round) {
        // Each round runs lower on the stack, since an unlucky address can double the time of a small transform.
        benchmark::DoNotOptimize(__builtin_alloca(stack_step));
        benchmark::RunSpecifiedBenchmarks(&reporter);
    }
    benchmark::ClearRegisteredBenchmarks();
    return reporter.times;
}

int run(int argc, char** argv, const std::vector<Part>& parts) try {
    benchmark::Initialize(&argc, argv);
    std::vector<Part> chosen;
    for (const std::string& name : std::vector<std::string>(argv + 1, argv + argc)) {
        const auto part = std::find_if(parts.begin(), parts.end(), [&](const Part& p) { return p.name == name; });
        if (part == parts.end()) {
            std::cerr << "There is no table '" << name << "'. The tables are:";
            for (const Part& known : parts) std::cerr << ' ' << known.name;
            std::cerr << '\n';
            return 2;
        }
        chosen.push_back(*part);
    }

    std::cout << "faltung on " << faltung::isa_name() << ", compiler " << __VERSION__ << '\n';
    for (const Part& part : chosen.empty() ? parts : chosen) part.run();
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

} // namespace bench
