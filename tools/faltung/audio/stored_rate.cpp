#include "stored_rate.hpp"

#include <algorithm>
#include <cstdio>
#include <vector>

namespace cli {
namespace {

struct MemoryFile {
    std::string bytes;
    std::size_t position = 0;

    SoundFile open(int mode, SF_INFO& info) {
        static constexpr auto self = [](void* file) -> MemoryFile& { return *static_cast<MemoryFile*>(file); };
        SF_VIRTUAL_IO io{};
        io.get_filelen = [](void* file) { return static_cast<sf_count_t>(self(file).bytes.size()); };
        io.tell = [](void* file) { return static_cast<sf_count_t>(self(file).position); };
        io.seek = [](sf_count_t offset, int whence, void* file) { return self(file).seek(offset, whence); };
        io.read = [](void* data, sf_count_t count, void* file) { return self(file).read(data, count); };
        io.write = [](const void* data, sf_count_t count, void* file) { return self(file).write(data, count); };
        position = 0;
        return {sf_open_virtual(&io, mode, &info, this), sf_close};
    }

    sf_count_t seek(sf_count_t offset, int whence) {
        if (whence != SEEK_SET) offset += static_cast<sf_count_t>(whence == SEEK_CUR ? position : bytes.size());
        if (offset >= 0) position = static_cast<std::size_t>(offset);
        return static_cast<sf_count_t>(position);
    }

    sf_count_t read(void* data, sf_count_t count) {
        const std::size_t got =
            bytes.copy(static_cast<char*>(data), static_cast<std::size_t>(count), std::min(position, bytes.size()));
        position += got;
        return static_cast<sf_count_t>(got);
    }

    sf_count_t write(const void* data, sf_count_t count) {
        const auto size = static_cast<std::size_t>(count);
        bytes.resize(std::max(bytes.size(), position + size));
        std::copy_n(static_cast<const char*>(data), size, bytes.data() + position);
        position += size;
        return count;
    }
};

} // namespace

std::optional<int> stored_rate(SF_INFO info) {
    constexpr int frames = 64;
    MemoryFile memory;
    SoundFile file = memory.open(SFM_WRITE, info);
    const std::vector<short> silence(static_cast<std::size_t>(frames * info.channels));
    if (!file || sf_writef_short(file.get(), silence.data(), frames) != frames) return std::nullopt;
    file.reset();
    SF_INFO back{};
    return memory.open(SFM_READ, back) ? back.samplerate : 0;
}

} // namespace cli
