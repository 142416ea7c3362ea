#include "comments.hpp"

#include "../base/encoding.hpp"
#include "../base/strings.hpp"
#include "../io/bytes.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

constexpr std::uint64_t flac_comment_block = 4;

constexpr std::array<std::pair<int, std::string_view>, 9> comment_names{{{SF_STR_TITLE, "TITLE"},
                                                                         {SF_STR_COPYRIGHT, "COPYRIGHT"},
                                                                         {SF_STR_ARTIST, "ARTIST"},
                                                                         {SF_STR_COMMENT, "COMMENT"},
                                                                         {SF_STR_DATE, "DATE"},
                                                                         {SF_STR_ALBUM, "ALBUM"},
                                                                         {SF_STR_LICENSE, "LICENSE"},
                                                                         {SF_STR_TRACKNUMBER, "TRACKNUMBER"},
                                                                         {SF_STR_GENRE, "GENRE"}}};

/// The bytes from the start of the comments on: the encoder's name, their count, and each after its length.
std::string find_comments(std::string_view head) {
    if (consume(head, "fLaC")) {
        while (head.size() >= 4 && (integer_at(head, 0, 1) & 0x7F) != flac_comment_block) {
            if (integer_at(head, 0, 1) >= 0x80) return {}; // The last block.
            head.remove_prefix(std::min<std::size_t>(4 + integer_at(head, 1, 3, true), head.size()));
        }
        return std::string(head.substr(std::min<std::size_t>(4, head.size())));
    }
    // In Ogg they are the second packet, which starts on the second page and may span more.
    constexpr std::size_t page_header = 27;
    std::string packets;
    for (bool first = true; head.starts_with("OggS") && head.size() > page_header; first = false) {
        const std::size_t segments = integer_at(head, page_header - 1, 1);
        std::size_t size = 0;
        for (std::size_t i = 0; i < segments; ++i) size += integer_at(head, page_header + i, 1);
        head.remove_prefix(std::min(page_header + segments, head.size()));
        if (!first) packets += head.substr(0, size);
        head.remove_prefix(std::min(size, head.size()));
    }
    std::string_view rest = packets;
    return consume(rest, "\3vorbis") || consume(rest, "OpusTags") ? std::string(rest) : std::string();
}

} // namespace

void add_comments(std::string_view head, Origin& origin) {
    const std::string bytes = find_comments(head);
    std::uint64_t at = 8 + integer_at(bytes, 0, 4);
    for (std::uint64_t left = at <= bytes.size() ? integer_at(bytes, at - 4, 4) : 0; left > 0; --left) {
        const std::uint64_t size = integer_at(bytes, at, 4);
        if (at + 4 + size > bytes.size()) return;
        const std::string comment = as_utf8(std::string_view(bytes).substr(at + 4, size));
        at += 4 + size;
        std::string_view text = comment;
        const std::string name = lower(next_word(text, "="));
        if (text.empty() || name.starts_with("replaygain") || name.starts_with("r128") ||
            is_one_of(name, "encoder encoder_options software cuesheet metadata_block_picture coverart "
                            "waveformatextensible_channel_mask"))
            continue;
        const std::string known = name == "description" ? "comment" : name;
        const auto* const row = std::find_if(comment_names.begin(), comment_names.end(),
                                             [&](const auto& pair) { return lower(pair.second) == known; });
        const auto tag = std::find_if(origin.tags.begin(), origin.tags.end(), [&](const Tag& given) {
            return row != comment_names.end() && given.kind == row->first;
        });
        if (row != comment_names.end() && tag == origin.tags.end())
            add_tag(row->first, text, origin.tags);
        else if (row == comment_names.end() || tag->text != text) // A second artist, say.
            origin.comments.push_back(comment);
    }
}

std::vector<std::string> all_comments(const Origin& origin) {
    std::vector<std::string> comments;
    for (const Tag& tag : origin.tags)
        for (const auto& [kind, name] : comment_names)
            if (kind == tag.kind) comments.push_back(std::string(name) + '=' + tag.text);
    comments.insert(comments.end(), origin.comments.begin(), origin.comments.end());
    return comments;
}

std::string with_comments(std::string_view block, std::span<const std::string> comments) {
    const std::size_t count_at = 8 + integer_at(block, 4, 4);
    std::string longer(block);
    if ((integer_at(block, 0, 1) & 0x7F) != flac_comment_block || integer_at(block, 1, 3, true) + 4 != block.size() ||
        count_at + 4 > block.size())
        return longer;
    for (const std::string& comment : comments) longer += bytes_of(comment.size(), 4) + comment;
    longer.replace(count_at, 4, bytes_of(integer_at(block, count_at, 4) + comments.size(), 4));
    return longer.replace(1, 3, bytes_of(longer.size() - 4, 3, true));
}

} // namespace cli
