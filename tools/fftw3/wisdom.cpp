#include "wisdom.hpp"

#include "precision.hpp"

#include <faltung/detail/base/ownership.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace faltung::fftw3 {
namespace {

constexpr std::string_view format_name = "faltung-wisdom", format_version = "1";
constexpr std::array<std::string_view, 4> rigours{"estimate", "measure", "patient", "exhaustive"};
constexpr std::size_t fingerprint_digits = 16;

/// The highest rigour of each problem.
using Entries = std::map<std::uint64_t, std::size_t>;

/// FFTW's own wisdom from one build of it, which a program would otherwise lose when it saves ours over it.
struct ForeignList {
    std::string heading;              // the version, the precision and the hash of that build's configuration
    std::vector<std::string> entries; // each with its parentheses
};

struct Wisdom {
    Entries entries;
    std::vector<ForeignList> foreign; // the latest import first, since FFTW reads only the first list of a file
};

/// It is never destroyed, since the destructors of a program's static objects may plan.
struct Store {
    std::mutex mutex;
    std::unique_ptr<Wisdom> wisdom;

    Wisdom& get() {
        if (!wisdom) wisdom = std::make_unique<Wisdom>();
        return *wisdom;
    }
};
constinit detail::Immortal<Store> store;

std::size_t rigour_of(unsigned flags) {
    return (flags & FFTW_ESTIMATE) != 0 ? 0 : (flags & FFTW_EXHAUSTIVE) != 0 ? 3 : (flags & FFTW_PATIENT) != 0 ? 2 : 1;
}

void raise(Entries& entries, std::uint64_t problem, std::size_t rigour) {
    std::size_t& held = entries[problem];
    held = std::max(held, rigour);
}

/// Splits text into parentheses and words.
class Tokens {
public:
    Tokens(int (*read_char)(void*), void* source) : read_char_(read_char), source_(source) {}

    /// Empty at the end of the input, and for what can be no part of wisdom.
    std::string next() {
        constexpr std::size_t longest_word = 256;
        int c = std::exchange(waiting_, ' ');
        while (is_space(c)) c = read_char_(source_);
        if (c == '(' || c == ')') return {static_cast<char>(c)};
        std::string word;
        for (; c > ' ' && c <= '~' && c != '(' && c != ')'; c = read_char_(source_)) {
            if (word.size() == longest_word) return {};
            word += static_cast<char>(c);
        }
        waiting_ = c;
        return word;
    }

private:
    static bool is_space(int c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

    int (*read_char_)(void*);
    void* source_;
    int waiting_ = ' '; // the character that ended the last word
};

/// The rest of FFTW's list after its first word, or nothing if it is faulty.
std::optional<ForeignList> read_foreign(Tokens& tokens, const std::string& version, std::string_view tag) {
    if (tokens.next() != tag) return std::nullopt;
    ForeignList list{version + " " + std::string(tag), {}};
    for (int depth = 1;;) {
        const std::string token = tokens.next();
        if (token.empty()) return std::nullopt;
        if (token == "(" && depth++ == 1) list.entries.emplace_back();
        if (token == ")" && --depth == 0) return list;
        std::string& text = list.entries.empty() ? list.heading : list.entries.back();
        if (!text.empty() && text.back() != '(' && token != ")") text += ' ';
        text += token;
    }
}

/// Puts `list` first, joined with the list of the same build if there is one. No entry is kept twice.
void add_foreign(std::vector<ForeignList>& lists, const ForeignList& list) {
    auto same = std::ranges::find(lists, list.heading, &ForeignList::heading);
    if (same == lists.end()) same = lists.insert(same, {list.heading, {}});
    std::set<std::string> held(same->entries.begin(), same->entries.end());
    for (const std::string& entry : list.entries)
        if (held.insert(entry).second) same->entries.push_back(entry);
    std::rotate(lists.begin(), same, same + 1);
}

/// The rest of our list after its first word.
bool read_entries(Tokens& tokens, std::string_view tag, Entries& entries) {
    if (tokens.next() != format_version || tokens.next() != tag) return false;
    for (std::string token = tokens.next(); token != ")"; token = tokens.next()) {
        if (token != "(") return false;
        const auto* rigour = std::find(rigours.begin(), rigours.end(), tokens.next());
        const std::string digits = tokens.next();
        const char* end = digits.data() + digits.size();
        std::uint64_t problem = 0;
        if (rigour == rigours.end() || digits.size() != fingerprint_digits ||
            std::from_chars(digits.data(), end, problem, 16).ptr != end || tokens.next() != ")")
            return false;
        raise(entries, problem, static_cast<std::size_t>(rigour - rigours.begin()));
    }
    return true;
}

} // namespace

bool has_wisdom(std::uint64_t problem, unsigned flags) {
    const std::lock_guard lock(store.value.mutex);
    const Entries& entries = store.value.get().entries;
    const auto found = entries.find(problem);
    return found != entries.end() && found->second >= rigour_of(flags);
}

void add_wisdom(std::uint64_t problem, unsigned flags) {
    const std::lock_guard lock(store.value.mutex);
    raise(store.value.get().entries, problem, rigour_of(flags));
}

void forget_wisdom() {
    const std::lock_guard lock(store.value.mutex);
    store.value.wisdom.reset();
}

std::string wisdom_text(std::string_view tag) {
    const std::lock_guard lock(store.value.mutex);
    const Wisdom& wisdom = store.value.get();
    std::string text;
    for (const ForeignList& list : wisdom.foreign) { // first, since FFTW stops at the end of its own
        text.append("(").append(list.heading).append("\n");
        for (const std::string& entry : list.entries) text.append("  ").append(entry).append("\n");
        text.append(")\n");
    }
    text.append("(").append(format_name).append(" ").append(format_version).append(" ").append(tag).append("\n");
    for (const auto& [problem, rigour] : wisdom.entries) {
        char digits[fingerprint_digits + 1];
        std::snprintf(digits, sizeof digits, "%016llx", static_cast<unsigned long long>(problem));
        text.append("  (").append(rigours[rigour]).append(" ").append(digits).append(")\n");
    }
    return text + ")\n";
}

bool read_wisdom(std::string_view tag, int (*read_char)(void*), void* source) {
    Tokens tokens(read_char, source);
    const auto open_list = [&] { return tokens.next() == "(" ? tokens.next() : ""; };
    Wisdom read;
    std::string name = open_list();
    for (; name.starts_with("fftw-3"); name = open_list()) {
        std::optional<ForeignList> list = read_foreign(tokens, name, tag);
        if (!list) break;
        read.foreign.push_back(std::move(*list));
    }
    const bool is_ours = name == format_name && read_entries(tokens, tag, read.entries);

    const std::lock_guard lock(store.value.mutex);
    Wisdom& wisdom = store.value.get();
    // Backwards, so that the text's first list stays first.
    for (; !read.foreign.empty(); read.foreign.pop_back()) add_foreign(wisdom.foreign, read.foreign.back());
    if (!is_ours) return false;
    wisdom.entries.merge(read.entries); // it allocates nothing, and leaves behind those that both hold
    for (const auto& [problem, rigour] : read.entries) raise(wisdom.entries, problem, rigour);
    return true;
}

} // namespace faltung::fftw3
