// zita-convolver as a peer. Include it only under FALTUNG_HAVE_ZITA.
#pragma once

#include <pthread.h>
#include <zita-convolver.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <thread>
#include <vector>

namespace bench {

/// Its large partitions run on threads of its own, which get the caller's scheduling policy. A call waits if they are
/// late, so the result is always right. It takes only calls of one size, a power of two from 64 up.
class Zita {
public:
    Zita(std::span<const float> h, std::size_t call) {
        const auto taps = static_cast<std::uint32_t>(h.size());
        const auto quantum = static_cast<std::uint32_t>(call);
        std::vector<float> copy(h.begin(), h.end());
        int policy = 0;
        sched_param scheduling{};
        pthread_getschedparam(pthread_self(), &policy, &scheduling);
        engine_.set_options(Convproc::OPT_FFTW_MEASURE | Convproc::OPT_VECTOR_MODE);
        if (engine_.configure(1, 1, taps, quantum, quantum, Convproc::MAXPART, 1) != 0 ||
            engine_.impdata_create(0, 0, 1, copy.data(), 0, static_cast<std::int32_t>(taps)) != 0 ||
            engine_.start_process(scheduling.sched_priority, policy) != 0)
            throw std::runtime_error("zita-convolver could not be started");
        std::this_thread::sleep_for(std::chrono::milliseconds(100)); // it has no call that waits for its threads
    }

    void process(std::span<const float> in, std::span<float> out) {
        std::copy(in.begin(), in.end(), engine_.inpdata(0));
        engine_.process(true);
        std::copy_n(engine_.outdata(0), out.size(), out.data());
    }

private:
    Convproc engine_;
};

} // namespace bench
