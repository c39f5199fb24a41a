#include <cstring>

#include "lib/sky/circle_painter.hpp"
#include "lib/support/vectors.hpp"

#ifdef POPT_AVX2
#include <immintrin.h>
#endif

namespace popt {

#ifdef POPT_AVX2

namespace {

constexpr i16 level_bias = 127;

/// A texture laid out so that one load of 16 bytes fetches all four texels of a sample. It is stored by
/// columns, and an entry holds a texel and its right neighbour, channel by channel, as 127 less the level.
struct TexelPairs {
  explicit TexelPairs(const Image<Rgba>& texture)
      : size(texture.size()), entries(new u64[static_cast<std::size_t>(size.width) * (size.height + 1)]) {
    const auto texel = [](Rgba colour) { return _mm_cvtsi32_si128(std::bit_cast<int>(colour) ^ 0x7F7F7F7F); };
    const int rows = size.height + 1, columns = size.width;
    constexpr int rows_a_pass = 8;  // A cache line of a column.
    for (int top = 0; top < rows; top += rows_a_pass) {
      const int count = std::min(rows_a_pass, rows - top);
      std::array<const Rgba*, rows_a_pass> from{};
      for (int i = 0; i < count; ++i) from[i] = texture.row((top + i) % size.height);
      for (int x = 0; x < columns; ++x) {
        const int right = x + 1 < columns ? x + 1 : 0;
        u64* column = &entries[x * rows + top];
        for (int i = 0; i < count; ++i)
          column[i] = _mm_cvtsi128_si64(_mm_unpacklo_epi8(texel(from[i][x]), texel(from[i][right])));
      }
    }
  }

  Size size;
  std::unique_ptr<u64[]> entries;
};

/// The four texels of a sample.
inline const __m128i* texels_of(const u64* texels, u32 entry) {
  return reinterpret_cast<const __m128i*>(texels + entry);
}

namespace avx2 {
using Vector = __m256i;

/// Those of every fourth entry.
POPT_AVX2 inline Vector fetch_entries(const u64* texels, const u32* entries) {
  return _mm256_loadu2_m128i(texels_of(texels, entries[4]), texels_of(texels, entries[0]));
}

#define POPT_WIDTH POPT_AVX2
#define POPT_INTRINSIC(name) _mm256_##name
#include "lib/sky/circle_vectors.hpp"
#undef POPT_WIDTH
#undef POPT_INTRINSIC
}  // namespace avx2

// GCC 12 takes its own intrinsics' unused operands for mistakes (its bug 105593).
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
namespace avx512 {
using Vector = __m512i;

POPT_AVX512 inline Vector fetch_entries(const u64* texels, const u32* entries) {
  Vector fetched{};
  for (int i = 0; i < 4; ++i)
    fetched = _mm512_mask_broadcast_i32x4(fetched, static_cast<__mmask16>(0xFFFF << 4 * i),
                                          _mm_loadu_si128(texels_of(texels, entries[4 * i])));
  return fetched;
}

#define POPT_WIDTH POPT_AVX512
#define POPT_INTRINSIC(name) _mm512_##name
#include "lib/sky/circle_vectors.hpp"
#undef POPT_WIDTH
#undef POPT_INTRINSIC
}  // namespace avx512
#pragma GCC diagnostic pop

class VectorCirclePainter final : public CirclePainter {
 public:
  VectorCirclePainter(std::span<const Image<Rgba>* const> layers, const CircleDirections& directions)
      : directions_(directions) {
    for (const Image<Rgba>* layer : layers) layers_.emplace_back(*layer);
  }

  void paint(const RowCircles& circles, u32* row) const override {
    (usable_vectors() == Vectors::avx512 ? avx512::paint_row : avx2::paint_row)(circles, layers_, directions_,
                                                                                row);
  }

 private:
  const CircleDirections& directions_;
  std::vector<TexelPairs> layers_;
};

}  // namespace

#endif

std::unique_ptr<CirclePainter> quickest_circle_painter(std::span<const Image<Rgba>* const> layers,
                                                       const CircleDirections& directions) {
#ifdef POPT_AVX2
  if (usable_vectors() >= Vectors::avx2) return std::make_unique<VectorCirclePainter>(layers, directions);
#endif
  return plain_circle_painter(layers, directions);
}

}  // namespace popt
