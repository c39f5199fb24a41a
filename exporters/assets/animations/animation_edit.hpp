#pragma once

#include "lib/scene/people.hpp"

namespace popt {

/// The three arrays that compose people, and their sprites: the first four tribes', and the others' if the
/// game has those.
struct AnimationFiles {
  std::vector<AnimationStart> starts;
  std::vector<AnimationFrame> frames;
  std::vector<AnimationElement> elements;
  std::vector<SpriteBank> banks;
};

/// A frame as someone painted it.
struct PaintedFrame {
  int original = -1;  ///< Its place in the direction's stored ring, or -1 for a new frame.
  AnchoredSprite picture;
};

/// Takes repainted frames back into pieces.
///
/// A changed pixel goes to the piece that shows it, and paint where no piece is becomes a new piece. A piece
/// stays in its sprite if every use of that sprite agrees. Otherwise the direction gets a ring of its own
/// after the stored records, with new sprites, so that no other animation changes.
class AnimationEdit {
 public:
  explicit AnimationEdit(AnimationFiles files) : files_(std::move(files)) {}

  struct Outcome {
    bool changed = false;
    int clashes = 0;  ///< Pixels that an earlier sheet painted otherwise, and that stay so.
    bool reordered_twice = false;
  };
  /// A figure's directions, as its sheet has them. If it throws `Error`, nothing of the sheet is taken.
  std::array<Outcome, directions> repaint(const Figure& figure,
                                          const std::array<std::vector<PaintedFrame>, directions>& rows);

  /// The files with every repaint in them. Throws `Error` past the game's limits.
  AnimationFiles finish() &&;

 private:
  /// One picture for each bank.
  using Pictures = std::vector<Sprite>;
  struct Piece {
    AnimationElement element;
    Pictures pictures;  ///< Empty while it is its sprite as stored.
    bool is_new = false;
  };
  struct Frame {
    int original = -1;
    AnimationFrame record = {};
    std::vector<Piece> pieces = {};
  };
  struct Ring {
    std::vector<Frame> frames;
    bool is_reordered = false;
  };
  class Painter;

  Outcome repaint_ring(const Figure& figure, int start, const std::vector<PaintedFrame>& painted,
                       Ring& ring) const;
  Ring stored_ring(int start) const;
  Pictures stored_pictures(int sprite) const;
  std::map<int, Pictures> sprites_changed_everywhere() const;
  int source_of(int start) const;
  u16 append_ring(const Ring& ring);
  int sprite_for(const Pictures& pictures);

  AnimationFiles files_;
  std::map<int, Ring> rings_;  ///< Those that were repainted, by start.
  int stored_sprites_ = 0;
};

}  // namespace popt
