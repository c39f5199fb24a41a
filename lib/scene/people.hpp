#pragma once

#include "formats/person_animations.hpp"
#include "formats/thing.hpp"
#include "lib/scene/sprites.hpp"

namespace popt {

/// The layer and choice of the elements that dress a follower. A brave has none.
struct Outfit {
  int layer = -1, choice = 0;
};
Outfit outfit_of(int person_model);

/// One person doing one thing.
struct Figure {
  int animation = 0;
  int tribe = 0;  ///< 0 to 7.
  Outfit outfit = {};
  int ticks_a_frame = 1;
};

/// Whether a piece of a frame is part of this figure. Its shadow is not.
bool figure_shows(const AnimationElement& element, const Figure& figure);

/// A level's person at rest. Nothing for other things, and for the angel of death, which has no sprites.
std::optional<Figure> standing_figure(const Thing& thing);

/// A sprite and the place in it where the feet are.
struct AnchoredSprite {
  Sprite sprite;
  int anchor_x = 0, anchor_y = 0;
};

/// The people's animations, with every chain already followed and checked.
class People {
 public:
  enum Layers { body = 1, shadow = 2 };
  using Frame = std::vector<AnimationElement>;

  int animation_count() const { return count_of(sequences_) / directions; }
  /// 0 for an animation that is absent or damaged.
  int frame_count(int animation, int direction) const;
  /// The most in any direction.
  int frame_count(int animation) const;
  bool has_tribe_layers(int animation) const;
  /// Whether tribes 4 to 7 have sprites of their own. Otherwise they look like 0 to 3.
  bool has_extra_tribes() const { return banks_[1] != banks_[0]; }

  /// Cropped to what is drawn. `frame` wraps.
  AnchoredSprite compose(const Figure& figure, int direction, int frame, int layers = body) const;

 private:
  friend const People& load_people(Game& game, const GameFile* near, bool extra_tribes);
  struct Sequence {
    bool mirrored = false;
    std::vector<int> frames;
  };

  std::vector<Sequence> sequences_;
  std::map<int, Frame> frames_;
  std::array<const SpriteBank*, 2> banks_{};
};

constexpr std::array<const char*, 4> people_files{"hspr0-0.dat", "vstart-0.ani", "vfra-0.ani", "vele-0.ani"};

/// Damaged animations are reported and left empty. `extra_tribes` reads `hspr1-0.dat` too, if it is there.
const People& load_people(Game& game, const GameFile* near, bool extra_tribes);

/// Which of the 8 drawings shows someone who faces `facing`. 0 faces the camera.
inline int view_direction(Angle camera_heading, Angle facing) {
  return ((camera_heading - facing).units - 896) >> 8 & 7;
}

}  // namespace popt
