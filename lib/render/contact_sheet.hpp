#pragma once

#include "lib/render/model_faces.hpp"

namespace popt {

/// The drawable models of a bank in slot order, each in a square with its number.
struct ContactSheet {
  static constexpr int cell = 128, columns = 12;

  /// The top left corner of the square of the n-th drawable model.
  static std::array<int, 2> corner(int n) { return {n % columns * cell, n / columns * cell}; }
  /// Drawn through the game's path for a model on its own: its matrix, no perspective, depth buckets and the
  /// rasterizer.
  static IndexImage square(const Model& model, const ModelLook& look, const IndexImage& fade, int owner,
                           int stage);
  /// Every square of a bank.
  static IndexImage draw(const ModelBank& bank, const ModelLook& look, const IndexImage& fade, int owner,
                         int stage);
};

}  // namespace popt
