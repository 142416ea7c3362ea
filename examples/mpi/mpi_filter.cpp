// Filters a file that is too large for one machine: mpirun -n RANKS mpi_filter INPUT TAPS OUTPUT [CHUNK]
// The files hold raw floats, and the output is the full convolution.
//
// Outputs [first, first + count) depend only on the inputs at the same places and on a halo of taps − 1 before them.
// So each rank reads its part of the file with that halo, a chunk at a time, and the ranks exchange no samples.
#include <faltung/faltung.hpp>

#include <mpi.h>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <system_error>
#include <vector>

namespace {

/// A file of floats, which all ranks open together.
class File {
public:
    File(const char* path, int mode) : path_(path) {
        check(MPI_File_open(MPI_COMM_WORLD, path, mode, MPI_INFO_NULL, &file_), "open");
    }

    /// Closing waits for all ranks, so it is not left to a destructor that one failing rank might run alone.
    void close() { check(MPI_File_close(&file_), "close"); }

    [[nodiscard]] std::size_t size() const {
        MPI_Offset bytes = 0;
        check(MPI_File_get_size(file_, &bytes), "measure");
        if (bytes == 0 || bytes % offset(1) != 0)
            throw std::runtime_error(path_ + " has " + std::to_string(bytes) + " bytes, but must hold 4-byte floats");
        return static_cast<std::size_t>(bytes / offset(1));
    }
    void resize(std::size_t count) { check(MPI_File_set_size(file_, offset(count)), "resize"); }

    void read(std::size_t first, std::span<float> to) const {
        MPI_Status status;
        check(MPI_File_read_at(file_, offset(first), to.data(), count_of(to), MPI_FLOAT, &status), "read");
        check_whole(status, to, "read");
    }
    void write(std::size_t first, std::span<const float> from) {
        MPI_Status status;
        check(MPI_File_write_at(file_, offset(first), from.data(), count_of(from), MPI_FLOAT, &status), "write");
        check_whole(status, from, "write");
    }

private:
    static MPI_Offset offset(std::size_t index) { return static_cast<MPI_Offset>(index) * MPI_Offset{sizeof(float)}; }

    static int count_of(std::span<const float> values) {
        if (values.size() > INT_MAX) throw std::runtime_error("MPI cannot move 2^31 samples at once");
        return static_cast<int>(values.size());
    }

    void check(int code, const std::string& verb) const {
        if (code == MPI_SUCCESS) return;
        std::string reason(MPI_MAX_ERROR_STRING, '\0');
        int length = 0;
        MPI_Error_string(code, reason.data(), &length);
        throw std::runtime_error("cannot " + verb + " " + path_ + ": " + reason.c_str());
    }

    void check_whole(const MPI_Status& status, std::span<const float> values, const std::string& verb) const {
        int count = 0;
        MPI_Get_count(&status, MPI_FLOAT, &count);
        if (count != count_of(values)) throw std::runtime_error("cannot " + verb + " all of " + path_);
    }

    std::string path_;
    MPI_File file_ = MPI_FILE_NULL;
};

/// Writes outputs [begin, end) of the full convolution of `samples` inputs.
void filter_part(const File& input, std::size_t samples, std::span<const float> h, std::size_t begin, std::size_t end,
                 std::size_t chunk, File& output) {
    const std::size_t halo = h.size() - 1;
    const faltung::ConvolutionPlan plan(h, halo + chunk, {.mode = faltung::Mode::valid});
    std::vector<float> x(halo + chunk);
    std::vector<float> y(chunk);
    for (std::size_t first = begin; first < end; first += chunk) {
        // x stands for inputs [first − halo, first + chunk), which are zero past the ends of the file.
        const std::size_t from = first - std::min(first, halo);
        const std::size_t to = std::min(first + chunk, samples);
        if (to - from < x.size()) std::fill(x.begin(), x.end(), 0.0F);
        input.read(from, std::span(x).subspan(from + halo - first, to - from));
        plan.execute(x, y);
        output.write(first, std::span(y).first(std::min(chunk, end - first)));
    }
}

std::size_t parse_chunk(const char* text) {
    char* rest = nullptr;
    const long long chunk = std::strtoll(text, &rest, 10);
    if (chunk < 1 || *rest != '\0')
        throw std::runtime_error(std::string("CHUNK is ") + text + ", but must be a whole number from 1 up");
    return static_cast<std::size_t>(chunk);
}

void run(std::span<char*> args, std::size_t rank, std::size_t ranks) {
    if (args.size() != 4 && args.size() != 5) throw std::runtime_error("usage: mpi_filter INPUT TAPS OUTPUT [CHUNK]");
    if (std::error_code missing; std::filesystem::equivalent(args[3], args[1], missing) ||
                                 std::filesystem::equivalent(args[3], args[2], missing))
        throw std::runtime_error("the output would overwrite an input");
    File taps(args[2], MPI_MODE_RDONLY);
    std::vector<float> h(taps.size());
    taps.read(0, h);
    taps.close();

    // Outputs in each read and write. By default the halo adds at most a sixteenth to the reading.
    const std::size_t chunk = args.size() == 5 ? parse_chunk(args[4]) : std::max<std::size_t>(1 << 20, 16 * h.size());

    File input(args[1], MPI_MODE_RDONLY);
    const std::size_t samples = input.size();
    const std::size_t outputs = samples + h.size() - 1;
    const std::size_t share = (outputs + ranks - 1) / ranks;
    File output(args[3], MPI_MODE_WRONLY | MPI_MODE_CREATE);
    output.resize(outputs);
    MPI_Barrier(MPI_COMM_WORLD); // no rank writes while another resizes

    const double start = MPI_Wtime();
    filter_part(input, samples, h, rank * share, std::min((rank + 1) * share, outputs), std::min(chunk, share), output);
    output.close();
    input.close();
    MPI_Barrier(MPI_COMM_WORLD);
    if (rank == 0)
        std::printf("%zu samples, %zu taps, %zu ranks: %.3f s\n", samples, h.size(), ranks, MPI_Wtime() - start);
}

} // namespace

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    int rank = 0;
    int ranks = 1;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    try {
        run({argv, static_cast<std::size_t>(argc)}, static_cast<std::size_t>(rank), static_cast<std::size_t>(ranks));
    } catch (const std::exception& error) {
        std::fprintf(stderr, "mpi_filter, rank %d: %s\n", rank, error.what());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Finalize();
}
