#include "lib/scene/people.hpp"

namespace popt {
namespace {

bool element_is_drawn(const AnimationElement& element, const Figure& figure, int layers) {
  if (element.layer() == 0)
    return element.choice() <= 1 && (layers & (element.choice() == 0 ? People::body : People::shadow)) != 0;
  if ((layers & People::body) == 0) return false;
  if (element.layer() == 1) return element.choice() == (figure.tribe & 3);
  return element.layer() == figure.outfit.layer && element.choice() == figure.outfit.choice;
}

void check_element_sprites(const People::Frame& frame, const SpriteBank& bank) {
  for (const AnimationElement& element : frame) {
    if (element.sprite() >= count_of(bank))
      fail("expected a sprite below the {} of its bank, found {}", bank.size(), element.sprite());
    if (element.sprite() < 0) continue;
    const Sprite& sprite = bank[element.sprite()];
    if (std::max(sprite.width, sprite.height) > limits::element_offset) {
      fail("expected a piece of at most {} pixels a side, found sprite {} of {}x{}", limits::element_offset,
           element.sprite(), sprite.width, sprite.height);
    }
  }
}

}  // namespace

bool figure_shows(const AnimationElement& element, const Figure& figure) {
  return element.sprite() >= 0 && element_is_drawn(element, figure, People::body);
}

Outfit outfit_of(int person_model) {
  switch (person_model) {
    case models::warrior: return {2, 2};
    case models::preacher: return {3, 1};
    case models::spy: return {2, 3};
    case models::firewarrior: return {2, 1};
    default: return {};
  }
}

std::optional<Figure> standing_figure(const Thing& thing) {
  if (thing.type != ThingType::person || thing.model < models::wildman || thing.model > models::shaman)
    return std::nullopt;
  const int tribe = std::max(thing.tribe(), 0);
  if (thing.model == models::wildman) return Figure{1};
  if (thing.model == models::shaman) return Figure{53 + (tribe & 3), tribe};
  return Figure{6, tribe, outfit_of(thing.model), thing.model == models::firewarrior ? 2 : 1};
}

int People::frame_count(int animation, int direction) const {
  return animation < animation_count() ? count_of(sequences_[directions * animation + direction].frames) : 0;
}

int People::frame_count(int animation) const {
  int most = 0;
  for (int direction = 0; direction < directions; ++direction)
    most = std::max(most, frame_count(animation, direction));
  return most;
}

bool People::has_tribe_layers(int animation) const {
  for (const int frame : sequences_.at(directions * animation).frames) {
    for (const AnimationElement& element : frames_.at(frame)) {
      if (element.layer() == 1) return true;
    }
  }
  return false;
}

AnchoredSprite People::compose(const Figure& figure, int direction, int frame, int layers) const {
  const int count = frame_count(figure.animation, direction);
  if (count == 0) return {};
  const Sequence& sequence = sequences_[directions * figure.animation + direction];
  const SpriteBank& bank = *banks_[figure.tribe >= 4 ? 1 : 0];
  struct Piece {
    const Sprite* sprite;
    int x, y;
    bool flipped;
  };
  std::vector<Piece> pieces;
  int left = 0, top = 0, right = 0, bottom = 0;  // The box always holds the feet.
  for (const AnimationElement& element : frames_.at(sequence.frames[(frame % count + count) % count])) {
    if (element.sprite() < 0 || !element_is_drawn(element, figure, layers)) continue;
    const Sprite& sprite = bank[element.sprite()];
    if (sprite.empty()) continue;
    const int x = sequence.mirrored ? -(element.x + sprite.width) : element.x;
    pieces.push_back({&sprite, x, element.y, element.is_flipped() != sequence.mirrored});
    left = std::min(left, x);
    top = std::min<int>(top, element.y);
    right = std::max(right, x + sprite.width);
    bottom = std::max(bottom, element.y + sprite.height);
  }
  AnchoredSprite result{Sprite(right - left, bottom - top, undrawn), -left, -top};
  for (const Piece& piece : pieces)
    draw_sprite(result.sprite, *piece.sprite, piece.x - left, piece.y - top, piece.flipped);
  return result;
}

const People& load_people(Game& game, const GameFile* near, bool extra_tribes) {
  std::array<const GameFile*, 4> files{};
  std::string key;
  for (int i = 0; i < 4; ++i) key += (files[i] = &game.require(people_files[i], near))->path;
  const GameFile* extra = extra_tribes ? game.find("hspr1-0.dat", near) : nullptr;
  return game.cached(extra != nullptr ? key + extra->path : key, [&](Game& own) {
    People people;
    people.banks_.fill(&load_sprite_bank(own, *files[0]));
    if (extra != nullptr) own.attempt([&] { people.banks_[1] = &load_sprite_bank(own, *extra); });
    const auto& starts = own.load(*files[1], parse_animation_starts);
    const auto& frames = own.load(*files[2], parse_animation_frames);
    const auto& elements = own.load(*files[3], parse_animation_elements);

    const auto follow = [&](const AnimationStart& start) {
      People::Sequence sequence{start.mirrored != 0,
                                own.blame(*files[2], [&] { return frame_ring(frames, start.frame); })};
      for (const int frame : sequence.frames) {
        if (people.frames_.contains(frame)) continue;
        own.blame(*files[3], [&] {
          People::Frame chain = element_chain(elements, frames[frame].element);
          for (const SpriteBank* bank : people.banks_) check_element_sprites(chain, *bank);
          people.frames_[frame] = std::move(chain);
        });
      }
      return sequence;
    };
    people.sequences_.resize(starts.size());
    std::map<std::string, std::pair<std::string, int>> faults;  // By file: the first, and how many.
    for (int first = 0; first < count_of(starts); first += directions) {
      try {
        for (int i = first; i < first + directions; ++i) people.sequences_[i] = follow(starts[i]);
      } catch (const FileError& error) {
        std::fill_n(people.sequences_.begin() + first, directions, People::Sequence{});
        ++faults
              .try_emplace(error.problem.file,
                           fmt::format("animation {}: {}", first / directions, error.problem.message), 0)
              .first->second.second;
      }
    }
    for (const auto& [file, fault] : faults)
      own.trace().problems.insert(
          {file, fmt::format("{} (animations skipped: {})", fault.first, fault.second)});
    return people;
  });
}

}  // namespace popt
