// A vector holds four colours as 16 bits a channel. Each is its level less 127, which is how one multiply-add
// can give `mix_channel_pair` exactly.
#include "lib/sky/circle_painter.hpp"
#include "lib/support/vectors.hpp"

#ifdef POPT_AVX2
#include <immintrin.h>

// NOLINTBEGIN(portability-simd-intrinsics): circle_painter.cpp is the portable twin.
namespace popt {
namespace {

constexpr int level_bias = 127;

/// A texture laid out so that one load of 16 bytes fetches all four texels of a sample. It is stored by
/// columns, and an entry holds a texel and its right neighbour, channel by channel, as 127 less the level.
struct TexelPairs {
  explicit TexelPairs(const Image<Rgba>& texture)
      : size(texture.size()), entries(new u64[static_cast<std::size_t>(size.width) * (size.height + 1)]) {
    const auto spread = [](Rgba c) { return c.r | u64{c.g} << 16 | u64{c.b} << 32 | u64{c.a} << 48; };
    constexpr int rows_a_pass = 8;  // A cache line of a column.
    for (int top = 0; top <= size.height; top += rows_a_pass) {
      for (int x = 0; x < size.width; ++x) {
        const int right = x + 1 < size.width ? x + 1 : 0;
        for (int y = top; y < std::min(top + rows_a_pass, size.height + 1); ++y) {
          const Rgba* row = texture.row(y < size.height ? y : 0);
          entries[x * (size.height + 1) + y] =
              (spread(row[x]) | spread(row[right]) << 8) ^ 0x7F7F7F7F7F7F7F7F;
        }
      }
    }
  }

  Size size;
  std::unique_ptr<u64[]> entries;
};

/// Where the samples of a block lie on a layer.
struct BlockPlaces {
  alignas(32) u32 entry[CircleDirections::block];
  /// Two bytes that weigh the left and the right texel, then 128 times the weight of the lower row.
  alignas(32) u32 weights[CircleDirections::block];
};

POPT_AVX2 inline __m256i pairs_of(int low, int high) { return _mm256_set1_epi32(high << 16 | low); }

POPT_AVX2 inline __m256i positions_along(float centre, float radius, const float* directions) {
  return _mm256_cvttps_epi32(_mm256_set1_ps(centre) + _mm256_set1_ps(radius) * _mm256_loadu_ps(directions));
}

POPT_AVX2 inline void place_block(Size size, CloudCircle circle, const float* east, const float* north,
                                  BlockPlaces& places) {
  const __m256i sides = pairs_of(size.width, size.height), strides = pairs_of(size.height + 1, 1);
  for (int i = 0; i < CircleDirections::block; i += 8) {
    const __m256i position =
        _mm256_blend_epi16(positions_along(circle.u, circle.radius, east + i),
                           _mm256_slli_epi32(positions_along(circle.v, circle.radius, north + i), 16), 0xAA);
    const __m256i fraction = _mm256_srli_epi16(_mm256_mullo_epi16(position, sides), 8);
    // A weight of 256 fits no byte. One less rounds to the same result, and so does -1 for the row's 0.
    const __m256i weights =
        _mm256_add_epi16(_mm256_add_epi16(_mm256_mullo_epi16(fraction, pairs_of(255, 128)), pairs_of(256, 0)),
                         _mm256_cmpeq_epi16(fraction, _mm256_setzero_si256()));
    _mm256_store_si256(reinterpret_cast<__m256i*>(places.entry + i),
                       _mm256_madd_epi16(_mm256_mulhi_epu16(position, sides), strides));
    _mm256_store_si256(reinterpret_cast<__m256i*>(places.weights + i), weights);
  }
}

/// Repeats the 16-bit words with these numbers of each half, four times each.
POPT_AVX2 inline __m256i spread_words(__m256i words, int a, int b, int c, int d) {
  const auto bytes_of = [](i64 word) { return 0x0100010001000100 + word * 0x0202020202020202; };
  return _mm256_shuffle_epi8(words, _mm256_setr_epi64x(bytes_of(a), bytes_of(b), bytes_of(c), bytes_of(d)));
}

POPT_AVX2 inline __m256i sample_four(const u64* entries, const BlockPlaces& places, int i) {
  const auto texels = [&](int n) { return reinterpret_cast<const __m128i*>(entries + places.entry[i + n]); };
  const __m256i even = _mm256_loadu2_m128i(texels(2), texels(0)),
                odd = _mm256_loadu2_m128i(texels(3), texels(1));
  const __m256i weights =
      _mm256_broadcastsi128_si256(_mm_load_si128(reinterpret_cast<const __m128i*>(places.weights + i)));
  const __m256i across = spread_words(weights, 0, 2, 4, 6), rounding = _mm256_set1_epi16(-128);
  const __m256i upper =
      _mm256_mulhrs_epi16(_mm256_maddubs_epi16(across, _mm256_unpacklo_epi64(even, odd)), rounding);
  const __m256i lower =
      _mm256_mulhrs_epi16(_mm256_maddubs_epi16(across, _mm256_unpackhi_epi64(even, odd)), rounding);
  return _mm256_add_epi16(
      upper, _mm256_mulhrs_epi16(_mm256_sub_epi16(lower, upper), spread_words(weights, 1, 3, 5, 7)));
}

/// A weight times -128, because 256 times 128 is one too many for 16 bits.
POPT_AVX2 inline __m256i negated_weight(u32 weight) {
  return _mm256_set1_epi16(static_cast<i16>(-128 * static_cast<int>(weight)));
}

POPT_AVX2 inline __m256i mix_four(__m256i from, __m256i to, __m256i negated) {
  return _mm256_add_epi16(from, _mm256_mulhrs_epi16(_mm256_sub_epi16(from, to), negated));
}

/// The negated weights of clouds of these alphas.
POPT_AVX2 inline __m256i cover_weights(__m256i alpha, __m256i negated_opacity) {
  // Less than nothing by alpha + (alpha >> 7).
  const __m256i cover = _mm256_sub_epi16(_mm256_cmpgt_epi16(alpha, _mm256_setzero_si256()),
                                         _mm256_add_epi16(alpha, _mm256_set1_epi16(level_bias)));
  return _mm256_mullo_epi16(_mm256_mulhrs_epi16(cover, negated_opacity), _mm256_set1_epi16(-128));
}

POPT_AVX2 inline __m256i unpack_four(__m128i packed) {
  return _mm256_sub_epi16(_mm256_cvtepu8_epi16(packed), _mm256_set1_epi16(level_bias));
}

/// Each step is a pass of its own over a block. One long chain of steps would leave the processor waiting.
class BlockColours {
 public:
  POPT_AVX2 void load(const u32* packed) {
    for (int i = 0; i < vectors; ++i)
      colours_[i] = unpack_four(_mm_loadu_si128(reinterpret_cast<const __m128i*>(packed) + i));
  }

  POPT_AVX2 void sample(const TexelPairs& layer, CloudCircle circle, const float* east, const float* north) {
    BlockPlaces places;
    place_block(layer.size, circle, east, north, places);
    const u64* entries = layer.entries.get();
    for (int i = 0; i < vectors; ++i) colours_[i] = sample_four(entries, places, 4 * i);
  }

  POPT_AVX2 void fade(u32 colour, u32 weight) {
    const __m256i to = unpack_four(_mm_set1_epi32(static_cast<int>(colour))),
                  negated = negated_weight(weight);
    for (int i = 0; i < vectors && weight > 0; ++i) colours_[i] = mix_four(colours_[i], to, negated);
  }

  POPT_AVX2 void cover_with(const BlockColours& cloud, u32 opacity) {
    const __m256i negated = negated_weight(opacity);
    for (int i = 0; i < vectors; i += 2) {
      const __m256i weights = cover_weights(
          _mm256_blend_epi16(_mm256_srli_epi64(cloud.colours_[i], 16), cloud.colours_[i + 1], 0x88), negated);
      colours_[i] = mix_four(colours_[i], cloud.colours_[i], spread_words(weights, 2, 6, 2, 6));
      colours_[i + 1] = mix_four(colours_[i + 1], cloud.colours_[i + 1], spread_words(weights, 3, 7, 3, 7));
    }
  }

  POPT_AVX2 void add_to(u16* sums) const {
    auto* at = reinterpret_cast<__m256i*>(sums);
    for (int i = 0; i < vectors; ++i)
      _mm256_storeu_si256(at + i,
                          _mm256_add_epi16(_mm256_add_epi16(colours_[i], _mm256_set1_epi16(level_bias)),
                                           _mm256_loadu_si256(at + i)));
  }

 private:
  static constexpr int vectors = CircleDirections::block / 4;
  __m256i colours_[vectors];
};

POPT_AVX2 void add_samples(const SkyCircle& circle, std::span<const TexelPairs> layers,
                           const CircleDirections& directions, u16* sums) {
  BlockColours sky, cloud;
  for (int left = 0; left < directions.pixels; left += CircleDirections::block) {
    for (int first = left; first < 3 * directions.pixels; first += directions.pixels) {
      const float *east = &directions.east[first], *north = &directions.north[first];
      if (circle.backdrop == nullptr) {
        sky.sample(layers[0], circle.layers[0], east, north);
      } else {
        sky.load(circle.backdrop + first);
        sky.fade(circle.zenith, circle.to_zenith);
      }
      for (std::size_t n = circle.backdrop == nullptr ? 1 : 0; n < layers.size(); ++n) {
        cloud.sample(layers[n], circle.layers[n], east, north);
        sky.cover_with(cloud, circle.layers[n].opacity);
      }
      sky.fade(circle.haze, circle.to_haze);
      sky.add_to(sums + 4 * left);
    }
  }
}

class Avx2CirclePainter final : public CirclePainter {
 public:
  Avx2CirclePainter(std::span<const Image<Rgba>* const> layers, const CircleDirections& directions)
      : directions_(directions) {
    for (const Image<Rgba>* layer : layers) layers_.emplace_back(*layer);
  }

  void add(const SkyCircle& circle, u16* sums) const override {
    add_samples(circle, layers_, directions_, sums);
  }

 private:
  const CircleDirections& directions_;
  std::vector<TexelPairs> layers_;
};

}  // namespace
}  // namespace popt
// NOLINTEND(portability-simd-intrinsics)
#endif

namespace popt {

std::unique_ptr<CirclePainter> avx2_circle_painter(
    [[maybe_unused]] std::span<const Image<Rgba>* const> layers,
    [[maybe_unused]] const CircleDirections& directions) {
#ifdef POPT_AVX2
  if (uses_avx2()) return std::make_unique<Avx2CirclePainter>(layers, directions);
#endif
  return nullptr;
}

}  // namespace popt
