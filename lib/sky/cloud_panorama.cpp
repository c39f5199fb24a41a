// CloudSky::colour for a whole panorama. Along a circle of latitude everything but the longitude is constant,
// so a circle is a few tight integer loops over tables that all circles share.
#include "lib/sky/cloud_circle.hpp"
#include "lib/sky/cloud_sky.hpp"
#include "lib/support/fixed.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

u32 pack_colour(Rgba c) { return u32{c.a} << 24 | u32{c.b} << 16 | u32{c.g} << 8 | c.r; }
u32 blend_weight(double amount) { return round_to_int(amount * 256); }

inline u32 mix_packed(u32 from, u32 to, u32 weight) {
  return mix_channel_pair(from & even_channels, to & even_channels, weight) |
         mix_channel_pair(from >> 8 & even_channels, to >> 8 & even_channels, weight) << 8;
}

/// A texture with its first row and column repeated at the end, so that a sample never has to wrap.
Image<u32> padded_texture(const Image<Rgba>& texture) {
  Image<u32> padded;  // Sized by hand, as the padding may take it past the limit for pictures.
  padded.width = texture.width + 1;
  padded.height = texture.height + 1;
  padded.pixels.resize(static_cast<std::size_t>(padded.width) * padded.height);
  for (int y = 0; y < padded.height; ++y) {
    const Rgba* source = texture.row(y % texture.height);
    *std::transform(source, source + texture.width, padded.row(y), pack_colour) = pack_colour(*source);
  }
  return padded;
}

POPT_VECTORISED void fade_circle(const u32* from, u32 to, u32 weight, u32* colours, int count) {
  for (int i = 0; i < count; ++i) colours[i] = mix_packed(from[i], to, weight);
}

/// `colours` holds the left sample of every pixel, then the middle ones, then the right ones.
POPT_VECTORISED void add_circle(const u32* __restrict colours, u32* __restrict red_blue,
                                u32* __restrict green, int width) {
  for (int x = 0; x < width; ++x) {
    const u32 a = colours[x], b = colours[width + x], c = colours[2 * width + x];
    red_blue[x] += (a & even_channels) + (b & even_channels) + (c & even_channels);
    green[x] += (a >> 8 & 255) + (b >> 8 & 255) + (c >> 8 & 255);
  }
}

POPT_VECTORISED void store_ninths(const u32* __restrict red_blue, const u32* __restrict green,
                                  Rgb* __restrict out, int width) {
  const auto ninth = [](u32 sum) { return static_cast<u8>((sum + 4) * 7282 >> 16); };
  for (int x = 0; x < width; ++x)
    out[x] = {ninth(red_blue[x] & 0xFFFF), ninth(green[x]), ninth(red_blue[x] >> 16)};
}

}  // namespace

class CloudPanorama {
 public:
  CloudPanorama(const CloudSky& sky, Size size) : sky_(sky), size_(size), count_(3 * size.width) {
    for (const CloudLayer& layer : sky.layers_) textures_.push_back(padded_texture(layer.texture));
    const double s = sine(sky.pose.angle) / 65536.0, c = cosine(sky.pose.angle) / 65536.0;
    for (int i = 0; i < count_; ++i) {
      const int pixel = i % size.width, sample = i / size.width;
      const double turns = (pixel + (sample + 0.5) / 3) / size.width - 0.5;
      const double x = exact::sin_turns(turns), z = exact::cos_turns(turns);
      east_.push_back(static_cast<float>(x * c + z * s));
      north_.push_back(static_cast<float>(z * c - x * s));
      if (sky.backdrop_.empty()) continue;
      const CloudSky::Longitude around = CloudSky::longitude(x, z);
      backdrop_columns_.push_back(fixed_position(around.backdrop_column, sky.backdrop_.width));
      to_sides_.push_back(blend_weight(around.to_sides));
    }
  }

  void render_rows(int first, int end, Image<Rgb>& image) const {
    std::vector<u32> colours(count_), backdrop(count_), red_blue(size_.width), green(size_.width);
    double backdrop_row = -1;
    const Rgb haze = to_rgb(sky_.haze_);
    const auto turns_at = [&](int y, int sample) {
      return 0.25 - (y + (sample + 0.5) / 3) / (2 * size_.height);
    };
    for (int y = first; y < end; ++y) {
      if (sky_.latitude(exact::sin_turns(turns_at(y, 0)), exact::cos_turns(turns_at(y, 0))).to_haze >= 1) {
        std::fill(image.row(y), image.row(y + 1), haze);
        continue;
      }
      std::fill(red_blue.begin(), red_blue.end(), 0);
      std::fill(green.begin(), green.end(), 0);
      for (int sample = 0; sample < 3; ++sample) {
        const double up = exact::sin_turns(turns_at(y, sample)),
                     level = exact::cos_turns(turns_at(y, sample));
        const CloudSky::Latitude at = sky_.latitude(up, level);
        if (!sky_.backdrop_.empty()) {
          if (at.backdrop_row != backdrop_row) sample_backdrop(backdrop_row = at.backdrop_row, backdrop);
          fade_circle(backdrop.data(), pack_colour(with_alpha(to_rgb(sky_.zenith_))),
                      blend_weight(at.to_zenith), colours.data(), count_);
        }
        blend_layers(up, level, at.cloud_opacity, colours);
        if (at.to_haze > 0)
          fade_circle(colours.data(), pack_colour(with_alpha(haze)), blend_weight(at.to_haze), colours.data(),
                      count_);
        add_circle(colours.data(), red_blue.data(), green.data(), size_.width);
      }
      store_ninths(red_blue.data(), green.data(), image.row(y), size_.width);
    }
  }

 private:
  /// A clamped texture coordinate in 256ths of a texel from the first texel's centre.
  static int fixed_position(double t, int size) {
    return round_to_int(std::clamp(t * size - 0.5, 0.0, size - 1.0) * 256);
  }

  void sample_backdrop(double row, std::vector<u32>& colours) const {
    const Image<Rgba>& picture = sky_.backdrop_;
    const int position = fixed_position(row, picture.height), y = position >> 8;
    std::vector<u32> line;
    line.reserve(picture.width + 1);
    for (int x = 0; x < picture.width; ++x) {
      line.push_back(mix_packed(pack_colour(picture.at(x, y)),
                                pack_colour(picture.at(x, std::min(y + 1, picture.height - 1))),
                                position & 255));
    }
    line.push_back(line.back());
    const u32 sides = mix_packed(line.front(), line.back(), 128);
    for (int i = 0; i < count_; ++i) {
      const int x = backdrop_columns_[i];
      colours[i] = to_sides_[i] == 256 ? sides
                                       : mix_packed(mix_packed(line[x >> 8], line[(x >> 8) + 1], x & 255),
                                                    sides, to_sides_[i]);
    }
  }

  void blend_layers(double up, double level, double opacity, std::vector<u32>& colours) const {
    for (std::size_t i = 0; i < textures_.size(); ++i) {
      const CloudLayer& layer = sky_.layers_[i];
      // Whole tiles are added so that positions are positive, where a cast rounds down.
      const auto centre = [](i32 offset, int texels) {
        return static_cast<float>((offset & 0xFFFF) + 32 * 65536 - 32768.0 / texels + 0.5);
      };
      const CloudCircle circle{
          centre(sky_.pose.u, layer.texture.width), centre(sky_.pose.v, layer.texture.height),
          static_cast<float>(65536 * layer.reach(up, level) * level), blend_weight(opacity)};
      blend_cloud_circle(textures_[i], circle, east_.data(), north_.data(), colours.data(), count_);
    }
  }

  const CloudSky& sky_;
  Size size_;
  int count_;  ///< Samples around a circle.
  std::vector<Image<u32>> textures_;
  std::vector<float> east_, north_;
  std::vector<int> backdrop_columns_;
  std::vector<u32> to_sides_;
};

Image<Rgb> CloudSky::panorama(Size size) const {
  Image<Rgb> image(size);
  const CloudPanorama panorama(*this, size);
  parallel_ranges(size.height, 32, [&](int first, int end) { panorama.render_rows(first, end, image); });
  return image;
}

}  // namespace popt
