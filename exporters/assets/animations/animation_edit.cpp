#include "exporters/assets/animations/animation_edit.hpp"

namespace popt {
namespace {

// The game's own limits.
constexpr int most_ring_frames = 255, most_person_sprites = 8191, most_animation_records = 65536;

}  // namespace

/// Puts the pixels of one painted frame into its pieces.
class AnimationEdit::Painter {
  struct Spot {
    int x, y;  ///< From the feet, as the direction is stored: before any mirroring.
  };

 public:
  Painter(const AnimationEdit& edit, const Figure& figure, Frame& frame, Outcome& outcome)
      : edit_(edit),
        figure_(figure),
        bank_(figure.tribe >= 4 ? count_of(edit.files_.banks) - 1 : 0),
        frame_(frame),
        outcome_(outcome) {}

  /// `stored` is the frame that the sheet showed.
  void paint(const Frame& stored, const AnchoredSprite& picture, bool mirrored) {
    const auto painted = [&](Spot spot) {
      const int x = (mirrored ? -spot.x - 1 : spot.x) + picture.anchor_x, y = spot.y + picture.anchor_y;
      return picture.sprite.contains(x, y) ? picture.sprite.at(x, y) : undrawn;
    };
    // The box is even about the feet, so it holds the picture mirrored or not.
    int reach = std::max(picture.anchor_x, picture.sprite.width - picture.anchor_x);
    int top = -picture.anchor_y, bottom = picture.sprite.height - picture.anchor_y;
    for (const Piece& piece : stored.pieces) {
      if (!figure_shows(piece.element, figure_)) continue;
      reach = std::max({reach, -piece.element.x, piece.element.x + sprite_of(piece).width});
      top = std::min<int>(top, piece.element.y);
      bottom = std::max(bottom, piece.element.y + sprite_of(piece).height);
    }
    for (int y = top; y < bottom; ++y) {
      for (int x = -reach; x < reach; ++x) {
        const i16 was = shown(stored, {x, y}), wanted = painted({x, y});
        if (wanted != was) put({x, y}, wanted, was);
      }
    }
    const bool is_own = frame_.original >= 0;  // A new frame has no body that all tribes would show.
    add_piece(beneath_, is_own ? own_layer() : 0, true);
    add_piece(above_, own_layer(), false);
  }

 private:
  using Paint = std::vector<std::pair<Spot, i16>>;

  const Sprite& sprite_of(const Piece& piece) const {
    return piece.pictures.empty() ? edit_.files_.banks[bank_][piece.element.sprite()] : piece.pictures[bank_];
  }

  /// Where a spot is in a piece's sprite, if the figure shows a pixel of it there.
  std::optional<std::size_t> pixel_at(const Piece& piece, Spot spot) const {
    if (!figure_shows(piece.element, figure_)) return std::nullopt;
    const Sprite& sprite = sprite_of(piece);
    const int across = spot.x - piece.element.x,
              x = piece.element.is_flipped() ? sprite.width - 1 - across : across,
              y = spot.y - piece.element.y;
    return sprite.contains(x, y) && sprite.at(x, y) >= 0 ? std::optional<std::size_t>(y * sprite.width + x)
                                                         : std::nullopt;
  }

  i16 shown(const Frame& frame, Spot spot) const {
    for (std::size_t i = frame.pieces.size(); i-- > 0;) {
      if (const auto at = pixel_at(frame.pieces[i], spot)) return sprite_of(frame.pieces[i]).pixels[*at];
    }
    return undrawn;
  }

  /// The flags of the layer that fewest other figures show: the outfit, else the tribe, else the body.
  u16 own_layer() const {
    const bool has_tribes =
        std::ranges::any_of(frame_.pieces, [](const Piece& piece) { return piece.element.layer() == 1; });
    const Outfit layer = figure_.outfit.layer >= 0                ? figure_.outfit
                         : has_tribes && (figure_.tribe & 3) != 0 ? Outfit{1, figure_.tribe & 3}
                                                                  : Outfit{0, 0};
    return static_cast<u16>(layer.layer << 4 | layer.choice << 9);
  }

  void put(Spot spot, i16 value, i16 was) {
    outcome_.changed = true;
    const i16 now = shown(frame_, spot);
    if (now == value) return;
    if (now != was) {  // Another sheet has painted here.
      if (value >= 0 && (own_layer() != 0 || bank_ > 0)) return above_.emplace_back(spot, value), void();
      ++outcome_.clashes;
      return;
    }
    if (now < 0) return beneath_.emplace_back(spot, value), void();
    // Erasing goes through every piece, and painting stops at the topmost.
    for (std::size_t i = frame_.pieces.size(); i-- > 0;) {
      auto* piece = &frame_.pieces[i];
      const std::optional<std::size_t> at = pixel_at(*piece, spot);
      if (!at) continue;
      if (piece->pictures.empty()) piece->pictures = edit_.stored_pictures(piece->element.sprite());
      piece->pictures[bank_].pixels[*at] = value;
      if (value >= 0) return;
    }
  }

  void add_piece(const Paint& paint, u16 layer, bool beneath) {
    if (paint.empty()) return;
    Spot low = paint[0].first, high = low;
    for (const auto& [spot, value] : paint) {
      low = {std::min(low.x, spot.x), std::min(low.y, spot.y)};
      high = {std::max(high.x, spot.x), std::max(high.y, spot.y)};
    }
    Sprite sprite(high.x - low.x + 1, high.y - low.y + 1, undrawn);
    if (std::max({std::abs(low.x), std::abs(low.y), sprite.width, sprite.height}) > limits::element_offset)
      fail("expected a frame within {} pixels of the feet and no larger, found more", limits::element_offset);
    for (const auto& [spot, value] : paint) sprite.at(spot.x - low.x, spot.y - low.y) = value;
    // The further tribes show their own bank, so paint for one of them is kept from the first four.
    Pictures pictures(edit_.files_.banks.size(),
                      bank_ > 0 && frame_.original >= 0 ? Sprite(1, 1, undrawn) : sprite);
    pictures[bank_] = std::move(sprite);
    const AnimationElement element{6, static_cast<i16>(low.x), static_cast<i16>(low.y), layer};
    frame_.pieces.insert(beneath ? frame_.pieces.begin() : frame_.pieces.end(),
                         {element, std::move(pictures), true});
  }

  const AnimationEdit& edit_;
  const Figure& figure_;
  int bank_;
  Frame& frame_;
  Outcome& outcome_;
  Paint beneath_, above_;
};

AnimationEdit::Ring AnimationEdit::stored_ring(int start) const {
  Ring ring;
  for (const int number : frame_ring(files_.frames, files_.starts.at(start).frame)) {
    Frame& frame = ring.frames.emplace_back(Frame{count_of(ring.frames), files_.frames[number]});
    for (const AnimationElement& element : element_chain(files_.elements, frame.record.element))
      frame.pieces.push_back({element});
  }
  return ring;
}

AnimationEdit::Pictures AnimationEdit::stored_pictures(int sprite) const {
  Pictures pictures;
  for (const SpriteBank& bank : files_.banks)
    pictures.push_back(sprite < count_of(bank) ? bank[sprite] : Sprite());
  return pictures;
}

std::array<AnimationEdit::Outcome, directions> AnimationEdit::repaint(
    const Figure& figure, const std::array<std::vector<PaintedFrame>, directions>& rows) {
  std::array<Outcome, directions> outcomes;
  std::map<int, Ring> changed;
  for (int direction = 0; direction < directions; ++direction) {
    const int start = directions * figure.animation + direction;
    Ring ring = rings_.contains(start) ? rings_.at(start) : stored_ring(start);
    outcomes[direction] = repaint_ring(figure, start, rows[direction], ring);
    if (outcomes[direction].changed) changed[start] = std::move(ring);
  }
  for (auto& [start, ring] : changed) rings_[start] = std::move(ring);
  return outcomes;
}

AnimationEdit::Outcome AnimationEdit::repaint_ring(const Figure& figure, int start,
                                                   const std::vector<PaintedFrame>& painted,
                                                   Ring& ring) const {
  if (count_of(painted) > most_ring_frames)
    fail("expected at most {} frames in a direction, found {}", most_ring_frames, painted.size());
  const Ring stored = stored_ring(start);
  Outcome outcome;
  const auto in_order_of = [&](const Ring& other) {
    return std::ranges::equal(painted, other.frames, {}, &PaintedFrame::original, &Frame::original);
  };
  if (!in_order_of(stored) && !in_order_of(ring)) {
    outcome.changed = true;
    outcome.reordered_twice = std::exchange(ring.is_reordered, true);
    if (outcome.reordered_twice) return outcome;
    const std::vector<Frame> before = std::exchange(ring.frames, {});
    for (const PaintedFrame& frame : painted)
      ring.frames.push_back(frame.original >= 0 ? before.at(frame.original) : Frame{});
  }
  const bool one_to_one = in_order_of(ring);
  for (std::size_t i = 0; i < ring.frames.size(); ++i) {
    Frame& frame = ring.frames[i];
    const auto own = one_to_one ? painted.begin() + static_cast<i64>(i)
                                : std::ranges::find(painted, frame.original, &PaintedFrame::original);
    if (own == painted.end()) continue;
    Painter(*this, figure, frame, outcome)
        .paint(frame.original >= 0 ? stored.frames.at(frame.original) : Frame{}, own->picture,
               files_.starts[start].mirrored != 0);
  }
  return outcome;
}

/// The repainted start whose ring this one shows: itself, or the direction that it mirrors. Otherwise -1.
int AnimationEdit::source_of(int start) const {
  if (rings_.contains(start)) return start;
  const int twin = start - start % directions + (directions - start % directions) % directions;
  const bool mirrors =
      files_.starts[start].mirrored != 0 && files_.starts[start].frame == files_.starts[twin].frame;
  return mirrors && rings_.contains(twin) ? twin : -1;
}

std::map<int, AnimationEdit::Pictures> AnimationEdit::sprites_changed_everywhere() const {
  std::map<int, Pictures> agreed;
  std::set<int> disputed;
  for (int start = 0; start < count_of(files_.starts); ++start) {
    const int source = source_of(start);
    Ring untouched;
    try {
      if (source < 0) untouched = stored_ring(start);
    } catch (const Error&) {
      return {};  // A damaged animation may use any sprite.
    }
    for (const Frame& frame : source < 0 ? untouched.frames : rings_.at(source).frames) {
      for (const Piece& piece : frame.pieces) {
        const int sprite = piece.element.sprite();
        if (piece.is_new) continue;
        if (piece.pictures.empty() ||
            agreed.try_emplace(sprite, piece.pictures).first->second != piece.pictures)
          disputed.insert(sprite);
      }
    }
  }
  std::erase_if(agreed, [&](const auto& entry) { return disputed.contains(entry.first); });
  return agreed;
}

int AnimationEdit::sprite_for(const Pictures& pictures) {
  int number = stored_sprites_;
  while (number < count_of(files_.banks[0]) && stored_pictures(number) != pictures) ++number;
  if (number < count_of(files_.banks[0])) return number;
  if (number >= most_person_sprites) {
    fail(
        "expected at most {} sprites of people, which is the game's limit, found that the repainted frames "
        "need more than the {} "
        "that are free; repaint fewer, or the pieces themselves in sprites/hspr0-0",
        most_person_sprites, std::max(0, most_person_sprites - stored_sprites_));
  }
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    files_.banks[i].resize(number);
    files_.banks[i].push_back(pictures[i]);
  }
  return number;
}

u16 AnimationEdit::append_ring(const Ring& ring) {
  const int first = count_of(files_.frames);
  for (const Frame& frame : ring.frames) {
    if (count_of(frame.pieces) > limits::frame_elements)
      fail("expected at most {} pieces in a frame, found {}", limits::frame_elements, frame.pieces.size());
    const auto first_element = static_cast<u16>(frame.pieces.empty() ? 0 : files_.elements.size());
    int left = limits::element_offset, top = left, right = -left, bottom = -left;
    for (const Piece& piece : frame.pieces) {
      AnimationElement element = piece.element;
      if (!piece.pictures.empty()) element.reference = static_cast<u16>(6 * (sprite_for(piece.pictures) + 1));
      element.next = static_cast<u16>(&piece == &frame.pieces.back() ? 0 : files_.elements.size() + 1);
      files_.elements.push_back(element);
      if (element.sprite() < 0) continue;
      const Sprite& sprite = files_.banks[0].at(element.sprite());
      std::tie(left, top) = std::pair(std::min<int>(left, element.x), std::min<int>(top, element.y));
      std::tie(right, bottom) =
          std::pair(std::max(right, element.x + sprite.width), std::max(bottom, element.y + sprite.height));
    }
    const auto side = [](int length) { return static_cast<u8>(std::clamp(length, 0, 255)); };
    const int number = count_of(files_.frames);
    files_.frames.push_back({first_element,
                             {side(right - left), side(bottom - top), frame.record.size_and_flags[2],
                              static_cast<u8>(number == first)},
                             static_cast<u16>(&frame == &ring.frames.back() ? first : number + 1)});
  }
  if (std::max(count_of(files_.frames), count_of(files_.elements)) > most_animation_records)
    fail("expected at most {} frames and as many pieces in all animations, found more",
         most_animation_records);
  return static_cast<u16>(ring.frames.empty() ? 0 : first);
}

AnimationFiles AnimationEdit::finish() && {
  const std::map<int, Pictures> in_place = sprites_changed_everywhere();
  for (const auto& [sprite, pictures] : in_place) {
    for (std::size_t i = 0; i < pictures.size(); ++i) {
      if (sprite < count_of(files_.banks[i])) files_.banks[i][sprite] = pictures[i];
    }
  }
  for (const SpriteBank& bank : files_.banks) stored_sprites_ = std::max(stored_sprites_, count_of(bank));
  std::map<int, u16> appended;
  for (auto& [start, ring] : rings_) {
    bool needs_records = ring.is_reordered;
    for (Frame& frame : ring.frames) {
      for (Piece& piece : frame.pieces) {
        if (!piece.is_new && in_place.contains(piece.element.sprite())) piece.pictures.clear();
        needs_records = needs_records || !piece.pictures.empty();
      }
    }
    if (needs_records) appended[start] = append_ring(ring);
  }
  std::vector<AnimationStart> starts = files_.starts;
  for (int start = 0; start < count_of(starts); ++start) {
    if (appended.contains(source_of(start))) starts[start].frame = appended.at(source_of(start));
  }
  files_.starts = std::move(starts);
  return std::move(files_);
}

}  // namespace popt
