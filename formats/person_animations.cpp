#include "formats/person_animations.hpp"

#include "formats/limits.hpp"

namespace popt {
namespace {

/// Links are 16 bits.
constexpr int most_linked_records = 65536;

void animation_fields(auto& io, auto& record) {
  using Record = std::remove_cvref_t<decltype(record)>;
  if constexpr (std::is_same_v<Record, AnimationStart>) io(record.frame, record.mirrored);
  if constexpr (std::is_same_v<Record, AnimationFrame>)
    io(record.element, record.size_and_flags, record.next);
  if constexpr (std::is_same_v<Record, AnimationElement>)
    io(record.reference, record.x, record.y, record.flags, record.next);
}

template <class Record>
std::vector<Record> read_animation_records(ByteView bytes, int count) {
  if (count == 0) fail("expected animation records, found an empty file");
  std::vector<Record> records(count);
  Reader in(bytes);
  for (Record& record : records) animation_fields(in, record);
  return records;
}

template <class Record>
Bytes write_animation_records(const std::vector<Record>& records) {
  Writer out;
  for (const Record& record : records) animation_fields(out, record);
  return out.bytes;
}

}  // namespace

std::vector<AnimationStart> parse_animation_starts(ByteView bytes) {
  return read_animation_records<AnimationStart>(
      bytes, directions * record_count(bytes, 4 * directions, limits::animations, "animations"));
}

std::vector<AnimationFrame> parse_animation_frames(ByteView bytes) {
  return read_animation_records<AnimationFrame>(bytes, record_count(bytes, 8, most_linked_records, "frames"));
}

std::vector<AnimationElement> parse_animation_elements(ByteView bytes) {
  return read_animation_records<AnimationElement>(bytes,
                                                  record_count(bytes, 10, most_linked_records, "elements"));
}

Bytes encode_animation_starts(const std::vector<AnimationStart>& starts) {
  return write_animation_records(starts);
}
Bytes encode_animation_frames(const std::vector<AnimationFrame>& frames) {
  return write_animation_records(frames);
}
Bytes encode_animation_elements(const std::vector<AnimationElement>& elements) {
  return write_animation_records(elements);
}

std::vector<int> frame_ring(const std::vector<AnimationFrame>& frames, int first) {
  std::vector<int> ring;
  for (int frame = first; frame != 0 && (ring.empty() || frame != first); frame = frames[frame].next) {
    if (frame >= count_of(frames)) fail("expected a frame below {}, found {}", frames.size(), frame);
    if (count_of(ring) == limits::animation_frames) {
      fail("expected the ring from frame {} to close within {} frames, found that it does not", first,
           limits::animation_frames);
    }
    ring.push_back(frame);
  }
  return ring;
}

std::vector<AnimationElement> element_chain(const std::vector<AnimationElement>& elements, int first) {
  std::vector<AnimationElement> chain;
  for (int number = first; number != 0; number = elements[number].next) {
    if (number >= count_of(elements)) fail("expected an element below {}, found {}", elements.size(), number);
    if (count_of(chain) == limits::frame_elements) {
      fail("expected the chain from element {} to end within {} elements, found that it does not", first,
           limits::frame_elements);
    }
    const AnimationElement& element = elements[number];
    if (std::abs(element.x) > limits::element_offset || std::abs(element.y) > limits::element_offset) {
      fail("element {}: expected it within {} pixels of the feet, found it at {}, {}", number,
           limits::element_offset, element.x, element.y);
    }
    chain.push_back(element);
  }
  return chain;
}

}  // namespace popt
