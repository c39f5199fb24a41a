#include <cmath>

#include "exporters/assets/common/json_fields.hpp"
#include "exporters/assets/sounds/sounds.hpp"
#include "exporters/files/wav_reader.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

class SoundPacker {
 public:
  SoundPacker(Workbench& bench, std::string folder, const InputRecord& source)
      : bench_(bench),
        folder_(std::move(folder)),
        source_(source),
        original_(bench.original_bytes(source)),
        before_(parse_sound_bank(original_)),
        sounds_(before_) {}

  void pack(const std::vector<std::string>& paths) {
    const std::string json = folder_ + "bank.json";
    for (const std::string& path : paths) {
      if (path != json && bench_.wanted(path)) bench_.attempt(path, [&] { import_file(path); });
    }
    if (bench_.wanted(json)) bench_.attempt(json, [&] { import_json(json); });
    warn_of_uneven_drums();
    Bytes bytes = sounds_ == before_ ? original_ : edit_sound_bank(original_, sounds_);
    if (count_of(bytes) > limits::file_bytes)
      fail("expected a bank of at most {} bytes, found {}", limits::file_bytes, bytes.size());
    bench_.add(game_path_of(source_), std::move(bytes), &source_);
  }

 private:
  void import_file(const std::string& path) {
    const GameFile named{.name = path.substr(folder_.size())};
    const int number = named.name[0] >= '0' && named.name[0] <= '9' ? named.number() : -1;
    if (number < 0 || number >= count_of(before_))
      fail(
          "expected a name that starts with the number of the sound that it replaces, from 0 to {}, found "
          "another; the game finds sounds by number",
          count_of(before_) - 1);
    const Sound& old = before_[number];
    const bool is_wav = path.ends_with(".wav");
    if (old.coding() != (is_wav ? SoundCoding::pcm : SoundCoding::mp2))
      fail("expected sound {} to be {}, found that it is {}", number, is_wav ? "pcm" : "mp2",
           sound_json(old, number)["coding"].get<std::string>());
    Sound sound = bench_.read(
        path, [&](ByteView bytes) { return is_wav ? from_wav(path, bytes, old) : from_mp2(bytes, old); });
    bench_.settle(path, sound != old);
    if (sound == old) return;
    if (!replaced_by_.emplace(number, path).second)
      fail("expected one edited file for sound {}, found two; {} is used", number,
           bench_.spelling(replaced_by_[number]));
    sounds_[number] = std::move(sound);
    for (const std::string& other : bench_.outputs_in(fmt::format("{}{:03}", folder_, number))) {
      if (!bench_.has(other)) bench_.settle(other, true);  // It has only been renamed.
    }
  }

  static Sound from_mp2(ByteView bytes, Sound sound) {
    const bool is_layer_two = bytes.size() >= 4 && bytes[0] == 0xFF && (bytes[1] & 0xE6) == 0xE4;
    if (!is_layer_two && !std::ranges::equal(bytes, sound.data))
      fail("expected MPEG Layer II frames with no tag before them, found something else");
    sound.data = to_bytes(bytes);
    return sound;
  }

  Sound from_wav(const std::string& path, ByteView bytes, const Sound& old) {
    if (!bench_.changed(path) && old.bits != 16) return old;
    Audio audio = parse_wav(bytes);
    if (old.channels() == 1 && old.rate == 22050 && audio.channels == 2 && audio.rate == 11025 &&
        audio.bits == 16) {
      bench_.note(path,
                  "claims stereo at 11025 Hz, as one sound editor labels mono at 22050, so its data is taken "
                  "as that");
      audio = {old.rate, 1, 16, std::move(audio.samples)};
    }
    if (audio.rate != old.rate || audio.channels != old.channels() || audio.bits != 16) {
      const auto name = [](int channels) { return channels == 1 ? "mono" : "stereo"; };
      bench_.note(path, fmt::format("{} bits, {} at {} Hz, converted to 16 bits, {} at {} Hz", audio.bits,
                                    name(audio.channels), audio.rate, name(old.channels()), old.rate));
    }
    audio = convert_audio(std::move(audio), old.rate, old.channels());
    Sound sound = old;
    sound.bits = 16;
    Writer out;
    for (const float sample : audio.samples)
      out(static_cast<i16>(std::clamp(std::lround(sample * 32768), -32768L, 32767L)));
    const auto clipped =
        std::ranges::count_if(audio.samples, [](float sample) { return std::abs(sample) > 1.001F; });
    if (clipped > 0) bench_.note(path, fmt::format("{} samples are too loud, and are clipped", clipped));
    // The export of a sound that ends inside a sample frame is no edit.
    const std::size_t frame = std::size_t{2} * old.channels(), whole = old.data.size() / frame * frame;
    if (!std::ranges::equal(out.bytes, ByteView(old.data).first(whole))) sound.data = std::move(out.bytes);
    take_loop(path, audio, old, sound);
    return sound;
  }

  void take_loop(const std::string& path, const Audio& audio, const Sound& old, Sound& sound) {
    const i64 frame = i64{2} * sound.channels(), old_frame = i64{old.bits} / 8 * old.channels();
    const Audio::Loop stored{old.loop_start / old_frame, old.loop_end / old_frame};
    Audio::Loop loop = audio.loop.value_or(stored);
    const bool is_stored = loop.start == stored.start && loop.end == stored.end;
    if (is_stored && old.bits == 16 && (sound.data == old.data || loop.end <= audio.frames())) return;
    if (!is_stored)
      loop.end = loop.end == audio.frames() + 1
                     ? audio.frames()
                     : loop.end;  // Editors differ on whether the end is inclusive.
    if (loop.end > audio.frames() || (!is_stored && loop.start >= loop.end)) {
      bench_.warn(path,
                  fmt::format("the loop from sample {} to {} does not fit its {} samples, and is dropped",
                              loop.start, loop.end, audio.frames()));
      loop = {};
    }
    sound.loop_start = static_cast<u32>(loop.start * frame);
    sound.loop_end = static_cast<u32>(loop.end * frame);
  }

  void import_json(const std::string& path) {
    const std::vector<Sound> without = sounds_;
    bench_.read_json(path, [&](const JsonValue& json) {
      const std::vector<JsonValue> items = json["sounds"].items();
      if (items.size() != before_.size())
        fail(
            "sounds: expected the {} that it had, in their order, since the game finds each by its number, "
            "found {}",
            before_.size(), items.size());
      for (int i = 0; i < count_of(items); ++i) items[i].attempt([&] { read_entry(items[i], i); });
    });
    bench_.settle(path, sounds_ != without);
  }

  void read_entry(const JsonValue& json, int number) {
    const Sound& old = before_[number];
    Sound& sound = sounds_[number];
    const Json exported = sound_json(old, number), packed = sound_json(sound, number);
    for (const char* key : {"number", "file", "coding", "rate", "bits", "channels", "bytes"})
      json.ignore(key, {exported[key], packed[key]}, "the sound's own file, which is converted to suit,");
    json.with("name", [&](const JsonValue& value) {
      Bytes room(old.coding() == SoundCoding::mp2 ? 9 : 17);
      read_text_field(value, room);
      sound.name = value.text();
    });
    u32 start = old.loop_start, end = old.loop_end;
    read_numbers(json, "loop_start", start);
    read_numbers(json, "loop_end", end);
    if (start == old.loop_start && end == old.loop_end) return;
    const u32 frame = std::max(1, sound.bits / 8 * sound.channels());
    if (start > end || end > sound.data.size() || start % frame != 0 || end % frame != 0)
      fail("sounds[{}]: expected a loop within its {} bytes, in whole steps of {}, found {} to {}", number,
           sound.data.size(), frame, start, end);
    const bool from_wav =
        sound.loop_end != 0 && (sound.loop_start != old.loop_start || sound.loop_end != old.loop_end);
    if (from_wav && (sound.loop_start != start || sound.loop_end != end))
      json.warn("has another loop than its WAV, and this one is used");
    std::tie(sound.loop_start, sound.loop_end) = std::pair(start, end);
  }

  /// The game plays a drum bank's loops against each other.
  void warn_of_uneven_drums() {
    const auto lengths = [](const std::vector<Sound>& sounds) {
      std::set<std::size_t> sizes;
      for (const Sound& sound : std::span(sounds).subspan(1)) sizes.insert(sound.data.size());
      return sizes.size();
    };
    if (before_.empty() || before_[0].coding() != SoundCoding::dummy || lengths(before_) != 1 ||
        lengths(sounds_) == 1)
      return;
    for (const auto& [number, path] : replaced_by_) {
      if (sounds_[number].data.size() != before_[number].data.size())
        bench_.warn(
            path,
            fmt::format("the loops of a drum bank all have one length, which was {} bytes, but this has {}",
                        before_[number].data.size(), sounds_[number].data.size()));
    }
  }

  Workbench& bench_;
  std::string folder_;
  const InputRecord& source_;
  const Bytes original_;
  const std::vector<Sound> before_;
  std::vector<Sound> sounds_;
  std::map<int, std::string> replaced_by_;
};

void pack_soundfont(Workbench& bench, const std::string& path, const InputRecord& source) {
  Bytes bytes = bench.read(path, to_bytes);
  if (bench.changed(path) && (bytes.size() < 12 || as_text(ByteView(bytes).subspan(8, 4)) != "sfbk"))
    fail("expected a SoundFont, found no such signature in {} bytes", bytes.size());
  bench.add_from(path, game_path_of(source), std::move(bytes), &source);
}

}  // namespace

void pack_sounds(Workbench& bench) {
  for (const std::string& path : bench.outputs_in("sounds/")) {
    if (const InputRecord* source = bench.source(path, "soundfont"))
      bench.pack_asset({path}, [&] { pack_soundfont(bench, path, *source); });
  }
  for (const std::string& folder : bench.folders("sounds")) {
    std::vector<std::string> paths = bench.files_in(folder);
    std::erase_if(paths, [&](const std::string& path) {
      return !path.ends_with(".wav") && !path.ends_with(".mp2") && path != folder + "bank.json";
    });
    if (const InputRecord* source = bench.source(bench.leading_output(folder), "sound-bank"))
      bench.pack_asset(paths, [&] { SoundPacker(bench, folder, *source).pack(paths); });
  }
}

}  // namespace popt
