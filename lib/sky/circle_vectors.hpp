// The vector twin of circle_painter.cpp. circle_painter_x86.cpp includes it once for each width of vector, in
// a namespace that has its `Vector` and `fetch_entries`, with POPT_WIDTH and POPT_INTRINSIC naming its
// instructions.
//
// A colour is four words, each its level less `level_bias`, which is how one multiply-add can give
// `mix_channel_pair` exactly.

// NOLINTBEGIN(portability-simd-intrinsics)
using Words [[gnu::vector_size(sizeof(Vector))]] = i16;
using Levels [[gnu::vector_size(sizeof(Vector))]] = u16;
using Ints [[gnu::vector_size(sizeof(Vector))]] = u32;
using Longs [[gnu::vector_size(sizeof(Vector))]] = u64;
using Floats [[gnu::vector_size(sizeof(Vector))]] = float;

POPT_WIDTH inline Ints truncated(Floats a) { return Ints(POPT_INTRINSIC(cvttps_epi32)(a)); }

#define POPT_OPERATION(name, intrinsic)                            \
  POPT_WIDTH inline Words name(Words a, Words b) {                 \
    return Words(POPT_INTRINSIC(intrinsic)(Vector(a), Vector(b))); \
  }
POPT_OPERATION(rounded_product, mulhrs_epi16)  // (a * b + 16384) >> 15
POPT_OPERATION(high_product, mulhi_epu16)
POPT_OPERATION(add_byte_products, maddubs_epi16)
POPT_OPERATION(add_word_products, madd_epi16)
POPT_OPERATION(shuffle_bytes, shuffle_epi8)
POPT_OPERATION(pack_bytes, packus_epi16)
POPT_OPERATION(interleave_low_bytes, unpacklo_epi8)
POPT_OPERATION(interleave_high_bytes, unpackhi_epi8)
POPT_OPERATION(interleave_low_longs, unpacklo_epi64)
POPT_OPERATION(interleave_high_longs, unpackhi_epi64)
#undef POPT_OPERATION
// NOLINTEND(portability-simd-intrinsics)

inline constexpr int lanes = sizeof(Words) / sizeof(u32), vectors_a_block = CircleDirections::block / lanes;

/// As many colours as a vector holds when packed. Of every four, `low` has the first two and `high` the
/// others.
struct Colours {
  Words low, high;
};

template <class Lanes>
POPT_WIDTH inline Lanes load(const void* from) {
  Lanes vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

POPT_WIDTH inline Words pairs_of(int low, int high) { return Words(Ints{} + (high << 16 | low)); }

/// In every 16 bytes, word `a` four times and then word `b` four times.
POPT_WIDTH inline Words spread(Words words, u64 a, u64 b) {
  Longs order{};
  for (int i = 0; i < lanes / 2; ++i)
    order[i] = 0x0100010001000100 + (i % 2 == 0 ? a : b) * 0x0202020202020202;
  return shuffle_bytes(words, Words(order));
}

POPT_WIDTH inline Colours unpack(Words packed) {
  return {interleave_low_bytes(packed, Words{}) - level_bias,
          interleave_high_bytes(packed, Words{}) - level_bias};
}

/// A weight is given times -128, because 256 times 128 is one too many for a word.
POPT_WIDTH inline Words negated(u32 weight) {
  return Words{} + static_cast<i16>(-128 * static_cast<int>(weight));
}

POPT_WIDTH inline Words mix_words(Words from, Words to, Words negated_weight) {
  return from + rounded_product(from - to, negated_weight);
}

/// The bilinear samples `first` and `first + 1` of every four.
POPT_WIDTH inline Words sample_pairs(const u64* texels, const u32* entries, Words weights, u64 first) {
  const auto one = Words(fetch_entries(texels, entries + first)),
             other = Words(fetch_entries(texels, entries + first + 1));
  const Words across = spread(weights, 2 * first, 2 * first + 2), rounding = Words{} - 128;
  const Words upper = rounded_product(add_byte_products(across, interleave_low_longs(one, other)), rounding);
  const Words lower = rounded_product(add_byte_products(across, interleave_high_longs(one, other)), rounding);
  return upper + rounded_product(lower - upper, spread(weights, 2 * first + 1, 2 * first + 3));
}

/// Each step is a pass of its own over a block. One long chain of steps would leave the processor waiting.
class BlockColours {
 public:
  POPT_WIDTH void clear() {
    for (Colours& colours : colours_) colours = {Words{}, Words{}};
  }

  POPT_WIDTH void set(const u32* packed) {
    for (int i = 0; i < vectors_a_block; ++i) colours_[i] = unpack(load<Words>(packed + lanes * i));
  }

  POPT_WIDTH void sample(const TexelPairs& layer, CloudCircle circle, const float* east, const float* north) {
    const Words sides = pairs_of(layer.size.width, layer.size.height),
                strides = pairs_of(layer.size.height + 1, 1);
    u32 entries[CircleDirections::block];
    // Two bytes that weigh the left and the right texel, then 128 times the weight of the lower row.
    Words weights[vectors_a_block];
    for (int i = 0; i < vectors_a_block; ++i) {
      const Ints u = truncated(circle.u + circle.radius * load<Floats>(east + lanes * i));
      const Ints v = truncated(circle.v + circle.radius * load<Floats>(north + lanes * i));
      const auto position = Levels((u & 0xFFFF) | v << 16);
      const Levels fraction = position * Levels(sides) >> 8;
      // A weight of 256 fits no byte. One less rounds to the same result, and so does -1 for a row's 0.
      weights[i] =
          Words(fraction * Levels(pairs_of(255, 128)) + Levels(pairs_of(256, 0)) - ((fraction - 1) >> 15));
      const Words entry = add_word_products(high_product(Words(position), sides), strides);
      std::memcpy(entries + lanes * i, &entry, sizeof entry);
    }
    const u64* texels = layer.entries.get();
    // Unrolled, it measures slower.
#pragma GCC unroll 1
    for (int i = 0; i < vectors_a_block; ++i) {
      colours_[i] = {sample_pairs(texels, entries + lanes * i, weights[i], 0),
                     sample_pairs(texels, entries + lanes * i, weights[i], 2)};
    }
  }

  POPT_WIDTH void fade(u32 colour, u32 weight) {
    if (weight == 0) return;
    const Words to = unpack(Words(Ints{} + colour)).low, by = negated(weight);
    for (Colours& colours : colours_)
      colours = {mix_words(colours.low, to, by), mix_words(colours.high, to, by)};
  }

  POPT_WIDTH void cover_with(const BlockColours& clouds, u32 opacity) {
    for (int i = 0; i < vectors_a_block; ++i) {
      const Colours& cloud = clouds.colours_[i];
      // The alphas of `low` go beside those of `high`, so that all are weighed at once.
      const Words alpha =
          Words(Longs(cloud.low) >> 48 | (Longs(cloud.high) & u64{0xFFFF} << 48)) + level_bias;
      const Words weights = rounded_product(-(alpha + (alpha >> 7)), negated(opacity)) * -128;
      colours_[i] = {mix_words(colours_[i].low, cloud.low, spread(weights, 0, 4)),
                     mix_words(colours_[i].high, cloud.high, spread(weights, 3, 7))};
    }
  }

  POPT_WIDTH void add(const BlockColours& more) {
    for (int i = 0; i < vectors_a_block; ++i)
      colours_[i] = {colours_[i].low + more.colours_[i].low, colours_[i].high + more.colours_[i].high};
  }

  POPT_WIDTH void store_ninths(u32* packed) const {
    const Words rounding = Words{} + (9 * level_bias + 4), ninth = Words{} + ninth_in_65536ths;
    for (int i = 0; i < vectors_a_block; ++i) {
      const Words bytes = pack_bytes(high_product(colours_[i].low + rounding, ninth),
                                     high_product(colours_[i].high + rounding, ninth));
      std::memcpy(packed + lanes * i, &bytes, sizeof bytes);
    }
  }

 private:
  Colours colours_[vectors_a_block];
};

POPT_WIDTH inline void paint_row(const RowCircles& circles, std::span<const TexelPairs> layers,
                                 const CircleDirections& directions, u32* row) {
  BlockColours sum, sky, cloud;
  for (int left = 0; left < directions.pixels; left += CircleDirections::block) {
    sum.clear();
    for (const SkyCircle& circle : circles) {
      for (int first = left; first < 3 * directions.pixels; first += directions.pixels) {
        const float *east = &directions.east[first], *north = &directions.north[first];
        if (circle.backdrop == nullptr) {
          sky.sample(layers[0], circle.layers[0], east, north);
        } else {
          sky.set(circle.backdrop + first);
          sky.fade(circle.zenith, circle.to_zenith);
        }
        for (std::size_t n = circle.backdrop == nullptr ? 1 : 0; n < layers.size(); ++n) {
          cloud.sample(layers[n], circle.layers[n], east, north);
          sky.cover_with(cloud, circle.layers[n].opacity);
        }
        sky.fade(circle.haze, circle.to_haze);
        sum.add(sky);
      }
    }
    sum.store_ninths(row + left);
  }
}
