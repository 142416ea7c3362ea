// The faltung command-line tool. docs/cli.md is its manual.
#include "base/report.hpp"
#include "command_line.hpp"
#include "endpoints/output.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>

namespace {

void say(std::string_view message) { std::fprintf(stderr, "faltung: %s\n", cli::printable(message).c_str()); }

} // namespace

int main(int argc, char** argv) {
    std::signal(SIGXFSZ, SIG_IGN); // A limit on file size is then an error like a full disk.
    int failure = 2;               // Wrong arguments.
    try {
        cli::Options options;
        const cli::Command command = cli::parse_command_line(argc, argv, options);
        failure = 1;
        cli::output_kind(options.output); // A format that cannot be written is refused before any work.
        if (command != nullptr) command(options);
        const std::vector<std::string> remarks = cli::take_remarks();
        for (auto remark = remarks.begin(); remark != remarks.end(); ++remark)
            if (std::find(remarks.begin(), remark, *remark) == remark) say(*remark);
        return 0;
    } catch (const std::bad_alloc&) {
        say("out of memory");
    } catch (const std::exception& error) {
        say(error.what());
    }
    return failure;
}
