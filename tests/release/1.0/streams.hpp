// The page "Streams".
#pragma once

#include "expect.hpp"

#include <faltung/block.hpp>
#include <faltung/realtime.hpp>

#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace release {

template <template <class> class Stream>
void block_stream() {
    const Floats h{1, 10};
    Stream<float> first(h, {.block = 2});
    Stream<float> stream = std::move(first);
    Floats data{5, 5, 5};
    stream.process(data, data);
    stream.reset();
    stream.process(Floats{1, 2, 3}, data);
    EXPECT(stream.latency() == 2 && equal(data, {0, 0, 1}) && !std::string(stream.describe()).empty());
    const Floats rest = stream.flush();
    EXPECT(equal(rest, {12, 23, 30}));
    EXPECT(Stream<std::complex<double>>(Complexes{1}).latency() > 0);
    EXPECT(throws<std::invalid_argument>([] { return Stream<float>(Floats{}); }));
}

inline void real_time() {
    const Floats h{1, 10};
    EXPECT(faltung::OverlapAdd(h, faltung::BlockOptions{3}).latency() == 3 && faltung::OverlapSave(h).latency() > 0);
    EXPECT(faltung::RealtimeConvolver(h).latency() == 0 && faltung::RealtimeOptions{32, 5}.max_taps == 5);

    faltung::RealtimeConvolver<float> first(h, {.block = 64, .max_taps = 3});
    faltung::RealtimeConvolver<float> reverb = std::move(first);
    Floats out(2);
    reverb.process(Floats{1, 2}, out);
    EXPECT(equal(out, {1, 12}) && !std::string(reverb.describe()).empty());
    reverb.set_response(Floats{1, 10, 100}, 0);
    reverb.process(Floats{3, 4}, out);
    EXPECT(equal(out, {123, 234}) && equal(reverb.flush(), {340, 400}));
    reverb.process(out, out);
    reverb.reset();
    EXPECT(equal(reverb.flush(), {0, 0}));
    EXPECT(throws<std::invalid_argument>([&] { reverb.set_response(Floats(4), 16); }));

    const Floats one{1};
    faltung::MatrixConvolver<float> stereo(2, 2, {{0, 0, h}, {0, 1, one}, {1, 1, one}}, {.block = 64});
    EXPECT(stereo.inputs() == 2 && stereo.outputs() == 2 && stereo.latency() == 0 && !stereo.describe().empty());
    Floats left{1, 2}, right{3, 4};
    stereo.process({left, right}, {left, right});
    EXPECT(equal(left, {1, 12}) && equal(right, {4, 6}));
    const std::vector<Floats> tails = stereo.flush();
    EXPECT(tails.size() == 2 && equal(tails[0], {20}) && equal(tails[1], {0}));
    float* channels[] = {left.data(), right.data()};
    stereo.process(channels, channels, 2);
    EXPECT(equal(left, {1, 22}) && equal(right, {5, 18}));
    stereo.reset();

    const std::vector<faltung::Route<float>> routes{{.input = 0, .output = 0, .h = h}};
    const faltung::MatrixConvolver<float>::Route route = routes[0];
    faltung::MatrixConvolver<float> mono(1, 1, routes);
    std::vector<Floats> planes{{1, 2}};
    mono.process(planes, planes);
    EXPECT(equal(planes[0], {1, 12}) && route.h.size() == 2);
}

} // namespace release
