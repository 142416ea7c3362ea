#include "names.hpp"

#include "../../base/strings.hpp"

namespace cli {
namespace {

constexpr std::string_view between_words = " _-/.,:()[]";

/// "TimeMs" as "time ms". A single letter is a prefix, as in kHz.
std::string lower_words(std::string_view name) {
    std::string words;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (i > 1 && is_letter(name[i - 2]) && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' &&
            name[i - 1] <= 'z')
            words += ' ';
        words += name[i];
    }
    return lower(words);
}

} // namespace

bool has_word(std::string_view text, std::string_view list) {
    while (!text.empty()) {
        const std::string_view word = next_word(text, between_words);
        if (is_one_of(word.substr(0, word.find_last_not_of("0123456789") + 1), list)) return true;
    }
    return false;
}

std::vector<std::string> words_of(std::string_view name) {
    std::string text = lower_words(name);
    for (const std::string_view mark : {"\u2019", "\u00A0", "\uFF1A"}) // An apostrophe, a space and a colon.
        for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
            text.replace(at, mark.size(), " ");
    std::vector<std::string> words;
    for (std::string_view rest = text; !rest.empty();)
        if (const std::string_view word = next_word(rest, " \t_-/.,:;()[]{}=\"'#%*!|"); !word.empty())
            words.emplace_back(word);
    return words;
}

Naming naming_of(std::string_view title) {
    const std::string_view bare = without_unit(title);
    const std::string name = lower_words(bare);
    Naming naming;
    naming.unit = lower(unit_of(title));
    const std::string_view last_word = std::string_view(name).substr(name.find_last_of(between_words) + 1);
    const std::string_view first_word = std::string_view(name).substr(0, name.find_first_of(between_words));
    naming.seconds = seconds_in(naming.unit.empty() ? last_word : naming.unit);

    constexpr std::string_view times = "time timestamp datetime date elapsed zeit datum temps tiempo tempo tijd czas";
    constexpr std::string_view counts = "index idx sample samples sequence seq frame row n i k # no nr id tap unnamed "
                                        "number counter count cnt packet pkt record scan z\u00E4hler";
    const bool timed =
        has_word(name, times) ||
        has_word(name, "timestamps clock uptime epoch utc unixtime zeitstempel ts tick ticks millis micros");
    if (is_one_of(naming.unit, "sample samples sequence") ||
        (has_word(name, counts) && !timed && naming.seconds == 0)) {
        naming.axis = Role::index;
        naming.certain = is_one_of(name, "index idx");
        naming.likely =
            has_word(name, "index idx sequence seq counter packet pkt frame # no nr num number z\u00E4hler");
    } else if (timed || naming.seconds > 0 || first_word == "t" || name == "x_value") {
        naming.axis = Role::time;
        naming.certain = is_one_of(name, times) || name == "elapsed time" ||
                         (is_one_of(first_word, times) && seconds_in(last_word) > 0);
        naming.likely = timed;
    }
    naming.calendar = is_one_of(name, "year month day doy hour minute second sec ms msec millisecond");
    if (naming.unit.empty() && is_one_of(name, "date datum")) naming.unit = "date";
    return naming;
}

RateKey rate_key(std::string_view label) {
    RateKey key;
    std::vector<std::string> words = words_of(label);
    std::erase_if(words, [&](const std::string& word) {
        const auto unit = parse_unit(word);
        if (unit && word != "d" && (unit->base == "Hz" || unit->base == "s")) key.unit = unit;
        return (key.unit && unit && word != "t") ||
               is_one_of(word, "the is was of in at de di d define const constexpr static int float double");
    });
    if (contains(label, "mHz")) key.unit = parse_unit("mHz");
    if (words.size() > 2 && words.back() == "channel" && words[words.size() - 2] == "per")
        words.resize(words.size() - 2);
    if (words.empty()) return key;
    const auto has = [&](std::string_view list) {
        return std::any_of(words.begin(), words.end(), [&](const std::string& word) { return is_one_of(word, list); });
    };
    const std::string& last = words.back();
    const std::string pair = (words.size() > 1 ? words[words.size() - 2] : "") + last;
    const auto ends_in = [&](std::string_view list) { return is_one_of(last, list) || is_one_of(pair, list); };

    constexpr std::string_view sampling =
        "sampling sampled recorded acquired \u00E9chantillonnage echantillonnage muestreo campionamento "
        "amostragem \u0434\u0438\u0441\u043A\u0440\u0435\u0442\u0438\u0437\u0430\u0446\u0438\u0438";
    constexpr std::string_view rates =
        "rate frequency freq fr\u00E9quence frecuencia frequenza frequ\u00EAncia taux tasa taxa";
    constexpr std::string_view intervals = "interval period step increment spacing intervalle p\u00E9riode intervalo";
    const bool qualified = has(sampling) || has("sample samp acquisition scan data measurement logging log recording "
                                                "storage frame update capture");
    key.sampling = is_one_of(last, sampling) && !has("over down up");
    key.bare = words.size() == 1 && is_one_of(last, "rate interval increment");
    key.rate = (qualified && is_one_of(last, rates)) || (key.sampling && has(rates)) || (key.bare && last == "rate") ||
               ends_in("fs sr srate sfreq fsamp odr sps samplerate samplingrate samplefrequency samplingfrequency "
                       "samplefrequentie samplesper abtastrate abtastfrequenz messrate \u91C7\u6837\u7387 "
                       "\u30B5\u30F3\u30D7\u30EB\u30EC\u30FC\u30C8");
    if (pair == "samplesper") key.unit = key.unit && key.unit->base == "s" ? Unit{"Hz", 1 / key.unit->factor} : Unit{};
    key.interval = ((qualified || has("time x horizontal")) && is_one_of(last, intervals) &&
                    !ends_in("timeperiod recordingperiod measurementperiod")) ||
                   (key.sampling && (has(intervals) || key.unit)) || (key.bare && last != "rate") ||
                   ends_in("dt dx deltat deltax tinc xinc xincr xincrement xdelta hresolution timestep sampleinterval "
                           "abtastintervall messintervall");
    if (key.interval && key.unit && key.unit->base == "Hz") key.interval = false;
    key.bare |= words.size() == 1 && last == "sampling";
    return key;
}

} // namespace cli
