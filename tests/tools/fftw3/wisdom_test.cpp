#include "support/catch.hpp"

#include <fftw3.h>

#include <cstdio>
#include <cstdlib>
#include <string>

namespace wisdom_test {
namespace {

std::string exported() {
    char* text = fftw_export_wisdom_to_string();
    std::string copy = text;
    std::free(text);
    return copy;
}

bool imports(const std::string& text) { return fftw_import_wisdom_from_string(text.c_str()) == 1; }

bool plans(int n, unsigned flags, int sign = FFTW_FORWARD, bool in_place = false) {
    fftw_complex x[2];
    fftw_plan plan = fftw_plan_dft_1d(n, x, in_place ? x : x + 1, sign, flags);
    fftw_destroy_plan(plan);
    return plan != nullptr;
}

bool holds(int n, unsigned flags = FFTW_MEASURE) { return plans(n, flags | FFTW_WISDOM_ONLY); }

// Version 1, for forward transforms of 64 and 100 points, out of place. It must stay readable.
const std::string stored = "(faltung-wisdom 1 fftw_wisdom\n"
                           "  (patient 8f595d5dbfacd984)\n"
                           "  (measure c9afdfe677427c20)\n"
                           ")\n";

// In the form that FFTW writes.
const std::string foreign = "(fftw-3.3.10 fftw_wisdom #x11111111 #x22222222 #x33333333 #x44444444\n"
                            "  (some_solver 0 #x10bdd #x10bdd #x0 #x55555555 #x66666666 #x77777777 #x88888888)\n"
                            ")\n";

TEST_CASE("wisdom grows with planning, and holds a problem at its rigour and below", "[fftw3]") {
    fftw_forget_wisdom();
    const std::string empty = exported();
    CHECK((!holds(64, FFTW_ESTIMATE) && exported() == empty));
    CHECK((plans(64, FFTW_MEASURE) && plans(64, FFTW_ESTIMATE) && exported().size() > empty.size()));
    CHECK((holds(64, FFTW_ESTIMATE) && holds(64) && !holds(64, FFTW_PATIENT) && !holds(65)));
    CHECK((!plans(64, FFTW_WISDOM_ONLY, FFTW_BACKWARD) && !plans(64, FFTW_WISDOM_ONLY, FFTW_FORWARD, true)));
    CHECK((plans(64, FFTW_EXHAUSTIVE) && holds(64, FFTW_PATIENT)));
    fftw_cleanup();
    CHECK((!holds(64) && exported() == empty));
}

TEST_CASE("wisdom of version 1 is written and read as it always was", "[fftw3]") {
    fftw_forget_wisdom();
    CHECK((plans(64, FFTW_PATIENT) && plans(100, FFTW_MEASURE)));
    CHECK(exported() == stored);
    fftw_forget_wisdom();
    CHECK((plans(8, FFTW_MEASURE) && plans(64, FFTW_ESTIMATE) && plans(100, FFTW_EXHAUSTIVE)));
    CHECK(imports(" \r\n" + stored + "what follows is not read"));
    CHECK((holds(8) && holds(64, FFTW_PATIENT) && holds(100, FFTW_EXHAUSTIVE)));
    CHECK(fftwf_import_wisdom_from_string(stored.c_str()) == 0);
}

TEST_CASE("wisdom goes through files and callbacks", "[fftw3]") {
    const auto restores = [](auto import) {
        fftw_forget_wisdom();
        return import() == 1 && exported() == stored;
    };
    REQUIRE(restores([] { return fftw_import_wisdom_from_string(stored.c_str()); }));

    FILE* file = std::tmpfile();
    fftw_export_wisdom_to_file(file);
    fftw_export_wisdom([](char c, void* to) { std::fputc(c, static_cast<FILE*>(to)); }, file);
    std::rewind(file);
    CHECK(restores(
        [&] { return fftw_import_wisdom([](void* from) { return std::fgetc(static_cast<FILE*>(from)); }, file); }));
    CHECK(restores([&] { return fftw_import_wisdom_from_file(file); }));
    CHECK(fftw_import_wisdom_from_file(file) == 0);
    std::fclose(file);

    CHECK(fftw_export_wisdom_to_filename("test.wisdom") == 1);
    CHECK(restores([] { return fftw_import_wisdom_from_filename("test.wisdom"); }));
    CHECK(fftw_export_wisdom_to_filename("test.wisdom/no folder") == 0);
    std::remove("test.wisdom");
    CHECK(fftw_import_wisdom_from_filename("test.wisdom") == 0);
}

TEST_CASE("faulty wisdom is rejected whole", "[fftw3]") {
    fftw_forget_wisdom();
    const std::string empty = exported();
    for (const std::string& text : {stored, foreign})
        for (std::size_t length = 0; length < text.rfind(')'); ++length) REQUIRE(!imports(text.substr(0, length)));
    for (std::size_t i = 0; i + 1 < stored.size(); ++i)
        for (const char garbage : {'?', '\xff'}) REQUIRE(!imports(std::string{stored}.replace(i, 1, 1, garbage)));
    CHECK(!imports("(faltung-wisdom 2 fftw_wisdom)"));
    CHECK(!imports(std::string(100'000, '(')));
    CHECK(!imports("(" + std::string(100'000, 'a')));
    CHECK(exported() == empty);
}

TEST_CASE("FFTW's own wisdom is not used, but survives being saved again", "[fftw3]") {
    fftw_forget_wisdom();
    CHECK((imports(stored) && !imports(foreign) && holds(64)));
    const std::string both = exported();
    CHECK(both == foreign + stored);
    fftw_forget_wisdom();
    CHECK((imports(both) && holds(64) && exported() == both));
    fftw_forget_wisdom();
}

TEST_CASE("all of FFTW's files that were imported are exported, each entry once", "[fftw3]") {
    const std::string entry = "  (other_solver 1 #x1 #x2 #x0 #x3 #x4 #x5 #x6)\n";
    const std::string heading = foreign.substr(0, foreign.find('\n') + 1);
    const std::string second = heading + entry + ")\n";
    const std::string joined = foreign.substr(0, foreign.rfind(')')) + entry + ")\n";
    fftw_forget_wisdom();
    CHECK((imports(stored) && !imports(foreign) && !imports(second) && !imports(foreign)));
    CHECK(exported() == joined + stored); // in one list, since FFTW reads no more

    const std::string other_build = "(fftw-3.3.8 fftw_wisdom #x1 #x2 #x3 #x4\n" + entry + ")\n";
    CHECK(!imports(other_build));
    const std::string all = exported();
    CHECK(all == other_build + joined + stored);
    fftw_forget_wisdom();
    CHECK((imports(all) && holds(64) && exported() == all));
    CHECK((imports(all) && exported() == all));
    fftw_forget_wisdom();
}

} // namespace
} // namespace wisdom_test
