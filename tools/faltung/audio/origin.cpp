#include "origin.hpp"

#include "../base/encoding.hpp"

namespace cli {

void add_tag(int kind, std::string_view text, std::vector<Tag>& tags) {
    text = text.substr(0, text.find('\0'));
    if (!text.empty()) tags.push_back({kind, as_utf8(text)});
}

Origin origin_of(SNDFILE* file, int format) {
    Origin origin;
    origin.format = format;
    for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind)
        if (const char* const text = sf_get_string(file, kind); text != nullptr && kind != SF_STR_SOFTWARE)
            add_tag(kind, text, origin.tags);
    if (!is_wav(format)) return origin;
    origin.ambisonic = sf_command(file, SFC_WAVEX_GET_AMBISONIC, nullptr, 0) == SF_AMBISONIC_B_FORMAT;
    if (SF_BROADCAST_INFO info{}; sf_command(file, SFC_GET_BROADCAST_INFO, &info, sizeof info) == SF_TRUE)
        origin.broadcast = info;
    return origin;
}

bool set_tags(SNDFILE* file, int format, const Origin& origin) {
    if (is_wav(format) && origin.ambisonic) sf_command(file, SFC_WAVEX_SET_AMBISONIC, nullptr, SF_AMBISONIC_B_FORMAT);
    if (is_wav(format) && origin.broadcast) {
        SF_BROADCAST_INFO info = *origin.broadcast;
        info.coding_history_size = std::min<std::uint32_t>(info.coding_history_size, sizeof info.coding_history);
        sf_command(file, SFC_SET_BROADCAST_INFO, &info, sizeof info);
    }
    bool held = true;
    for (const Tag& tag : origin.tags) {
        // libsndfile hands the bytes to the MP3 encoder, which declares them to be Latin-1.
        const auto text = container_of(format) == container_for("mp3") ? as_latin1(tag.text) : tag.text;
        held &= text && sf_set_string(file, tag.kind, text->c_str()) == 0;
    }
    return held;
}

} // namespace cli
