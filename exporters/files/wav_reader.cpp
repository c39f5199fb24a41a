#include "exporters/files/wav_reader.hpp"

#include <cmath>

#include "formats/limits.hpp"

#ifdef POPT_HAVE_SAMPLERATE
#include <samplerate.h>
#endif

namespace popt {
namespace {

enum WavCoding { integers = 1, floats = 3, extensible = 0xFFFE };
constexpr u32 lowest_rate = 1000, highest_rate = 768000;

struct WavFormat {
  int coding = 0, channels = 0, sample_bytes = 0;
  u32 rate = 0;
};

WavFormat read_format(ByteView chunk) {
  Reader in(chunk);
  u16 coding = 0, channels = 0, frame_bytes = 0, bits = 0;
  u32 rate = 0, bytes_a_second = 0;
  in(coding, channels, rate, bytes_a_second, frame_bytes, bits);
  if (coding == extensible) coding = Reader(chunk, 24).read<u16>();
  const int sample_bytes = (bits + 7) / 8;
  if (coding == integers ? sample_bytes < 1 || sample_bytes > 4
                         : coding != floats || (bits != 32 && bits != 64))
    fail(
        "expected PCM of 8 to 32 bits or floating point, found coding {} of {} bits; save it as an "
        "uncompressed WAV",
        coding, bits);
  if (channels < 1 || channels > 2) fail("expected mono or stereo, found {} channels", channels);
  if (rate < lowest_rate || rate > highest_rate)
    fail("expected a rate from {} to {} Hz, found {}", lowest_rate, highest_rate, rate);
  // 24 bits are sometimes kept in four bytes, at their top.
  const bool padded = coding == integers && sample_bytes == 3 && frame_bytes == 4 * channels;
  return {coding, channels, padded ? 4 : sample_bytes, rate};
}

float read_sample(Reader& in, const WavFormat& format) {
  if (format.coding == floats) {
    const double value = format.sample_bytes == 4 ? in.read<float>() : in.read<double>();
    return std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -16.0, 16.0));
  }
  u32 bits = 0;
  for (const u8 byte : in.take(format.sample_bytes)) bits = bits >> 8 | u32{byte} << 24;
  if (format.sample_bytes == 1) bits ^= 0x80000000;  // Only 8 bits are unsigned.
  return static_cast<float>(static_cast<i32>(bits) / 2147483648.0);
}

std::optional<Audio::Loop> read_loop(ByteView chunk) {
  constexpr std::size_t count_at = 28, first_loop_at = 44;
  if (chunk.size() < first_loop_at + 8 || Reader(chunk, count_at).read<u32>() == 0) return std::nullopt;
  Reader in(chunk, first_loop_at);
  return Audio::Loop{in.read<u32>(), i64{in.read<u32>()} + 1};
}

#ifdef POPT_HAVE_SAMPLERATE
std::vector<float> resample(std::vector<float> samples, int channels, double ratio, i64 frames) {
  // Silence after the end lets the filter run out.
  samples.resize(samples.size() + channels * static_cast<std::size_t>(8 + 8 / ratio));
  std::vector<float> result(frames * channels);
  SRC_DATA data{.data_in = samples.data(),
                .data_out = result.data(),
                .input_frames = count_of(samples) / channels,
                .output_frames = static_cast<long>(frames),
                .src_ratio = ratio};
  if (const int error = src_simple(&data, SRC_SINC_BEST_QUALITY, channels))
    fail("expected a rate that can be converted, found: {}", src_strerror(error));
  return result;
}
#else
std::vector<float> resample(const std::vector<float>&, int, double, i64) {
  fail("expected the sound's own rate, since this build has no resampler, found another");
}
#endif

}  // namespace

Audio parse_wav(ByteView bytes) {
  if (bytes.size() < 12 || !as_text(bytes).starts_with("RIFF") || as_text(bytes.subspan(8, 4)) != "WAVE")
    fail("expected a WAV file, found no RIFF WAVE signature in {} bytes", bytes.size());
  std::optional<WavFormat> format;
  std::optional<ByteView> data;
  Audio audio;
  for (Reader in(bytes, 12); in.remaining() >= 8;) {
    const std::string_view name = as_text(in.take(4));
    const u32 size = in.read<u32>();
    // A program that wrote to a pipe could not go back and fill the size in.
    const bool open_ended = name == "data" && (size >= 0x7FFFF000 || (size == 0 && in.remaining() > 1024));
    if (!open_ended && size > in.remaining() && data && format) break;  // Something that is no chunk follows.
    const ByteView chunk = in.take(open_ended ? in.remaining() : size);
    if (chunk.size() % 2 != 0 && in.remaining() > 0) in.take(1);
    if (name == "fmt ") format = read_format(chunk);
    if (name == "data") data = chunk;
    if (name == "smpl") audio.loop = read_loop(chunk);
  }
  if (!format || !data) fail("expected a WAV's format and data, found no {} chunk", format ? "data" : "fmt");
  audio.rate = static_cast<int>(format->rate);
  audio.channels = format->channels;
  audio.bits = 8 * format->sample_bytes;
  audio.samples.resize(data->size() / format->sample_bytes / format->channels * format->channels);
  Reader in(*data);
  for (float& sample : audio.samples) sample = read_sample(in, *format);
  return audio;
}

Audio convert_audio(Audio audio, int rate, int channels) {
  const double ratio = static_cast<double>(rate) / audio.rate;
  const auto scaled = [&](i64 frame) {
    return static_cast<i64>(std::llround(static_cast<double>(frame) * ratio));
  };
  const i64 frames = scaled(audio.frames());
  if (2 * frames * channels > limits::file_bytes)
    fail("expected at most {} bytes of sound once converted, found {}", limits::file_bytes,
         2 * frames * channels);
  if (channels != audio.channels) {
    std::vector<float> mixed(audio.frames() * channels);
    for (std::size_t i = 0; i < mixed.size(); ++i)
      mixed[i] = channels == 2 ? audio.samples[i / 2] : (audio.samples[2 * i] + audio.samples[2 * i + 1]) / 2;
    audio.samples = std::move(mixed);
    audio.channels = channels;
  }
  if (rate == audio.rate) return audio;
  if (frames > 0) audio.samples = resample(std::move(audio.samples), channels, ratio, frames);
  audio.samples.resize(frames * channels);
  if (audio.loop) audio.loop = {scaled(audio.loop->start), scaled(audio.loop->end)};
  audio.rate = rate;
  return audio;
}

}  // namespace popt
