// libsndfile's formats: a container and the encoding of its samples.
#pragma once

#include <sndfile.h>

#include <cstddef>
#include <memory>
#include <string>

namespace cli {

using SoundFile = std::unique_ptr<SNDFILE, int (*)(SNDFILE*)>;

inline int container_of(int format) { return format & SF_FORMAT_TYPEMASK; }
inline int encoding_of(int format) { return format & SF_FORMAT_SUBMASK; }
bool is_wav(int format);

/// The bits of the integers that the encoding stores; 0 if it takes floating-point samples.
int integer_bits(int format);

/// The bytes of one sample; 0 if the encoding is compressed.
std::size_t sample_bytes(int format);

/// Whether the samples of `file` are little-endian integers that pcm.hpp converts, which is quicker than libsndfile.
bool is_plain_pcm(SNDFILE* file, int format);

/// The format of samples without a header that a name like s16le, f32 or pcm24 stands for, or 0.
int raw_format(std::string_view name);

/// "s16le" for the little-endian samples of an encoding.
std::string raw_name(int encoding);

/// Whether the format takes floating-point samples and loses detail: Vorbis, Opus and MP3.
bool is_lossy(int format);

/// The container that a file's extension stands for, or 0.
int container_for(const std::string& extension);

/// "Signed 24 bit PCM" for an encoding, "WAV (Microsoft)" for a container.
std::string format_name(int part);

/// libsndfile's last error on `file`, without its full stop.
std::string sound_error(SNDFILE* file);

} // namespace cli
