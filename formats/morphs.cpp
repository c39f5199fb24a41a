#include "formats/morphs.hpp"

#include "formats/limits.hpp"

namespace popt {
namespace {

constexpr std::size_t usual_morph_records = 25;

struct MorphRecord {
  static constexpr std::size_t size = 368;
  i32 base = -1, key_count = 0;
  std::array<i32, 20> slots{}, frames_less_one{};
  std::array<u8, 200> rebuilt_on_load{};

  void fields(auto& io) { io(base, key_count, slots, frames_less_one, rebuilt_on_load); }
};

}  // namespace

int Morph::frames() const {
  int total = 0;
  for (const Key& key : keys) total += key.frames;
  return total;
}

std::vector<Morph> parse_morphs(ByteView bytes) {
  const int count = record_count(bytes, MorphRecord::size, limits::bank_objects, "morphs");
  if (count < static_cast<int>(usual_morph_records))
    fail("expected {} morphs, found {}", usual_morph_records, count);
  std::vector<Morph> morphs;
  Reader in(bytes);
  for (int i = 0; i < count; ++i) {
    MorphRecord record;
    record.fields(in);
    if (record.base < 0 || record.key_count == 0) continue;
    if (record.key_count < 0 || record.key_count > 20)
      fail("morph {}: expected at most 20 keys, found {}", i, record.key_count);
    Morph& morph = morphs.emplace_back(Morph{record.base});
    for (int k = 0; k < record.key_count; ++k) {
      const i32 stored = record.frames_less_one[k];
      if (stored < 0 || stored >= limits::morph_key_frames) {
        fail("morph {}: expected a key of at most {} frames, found {}", i, limits::morph_key_frames,
             i64{stored} + 1);
      }
      morph.keys.push_back({record.slots[k], stored + 1});
    }
  }
  return morphs;
}

Bytes encode_morphs(const std::vector<Morph>& morphs) {
  Writer out;
  for (std::size_t i = 0; i < std::max(usual_morph_records, morphs.size()); ++i) {
    MorphRecord record;
    if (i < morphs.size()) record = {morphs[i].base, count_of(morphs[i].keys)};
    for (int k = 0; k < record.key_count; ++k) {
      record.slots.at(k) = morphs[i].keys[k].slot;
      record.frames_less_one.at(k) = morphs[i].keys[k].frames - 1;
    }
    record.fields(out);
  }
  return out.bytes;
}

}  // namespace popt
