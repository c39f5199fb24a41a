// CloudSky::colour for a whole panorama. Along a circle of latitude everything but the longitude is constant,
// so a circle is a few tight integer loops over tables that all circles share.
#include <mutex>
#include <utility>

#include "lib/sky/circle_painter.hpp"
#include "lib/sky/cloud_sky.hpp"
#include "lib/support/fixed.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

namespace popt {
namespace {

u32 blend_weight(double amount) { return round_to_int(amount * 256); }

/// The backdrop where it is seen past its left or its right edge.
void extend_backdrop(u32 left, u32 right, const int* __restrict columns, const u32* __restrict to_sides,
                     u32* __restrict colours, int count) {
  const u32 sides = mix_packed(left, right, 128);
  for (int i = 0; i < count; ++i) colours[i] = mix_packed(columns[i] == 0 ? left : right, sides, to_sides[i]);
}

void drop_fourth_channel(const u8* __restrict packed, u8* __restrict out, int width) {
  for (int x = 0; x < width; ++x) {
    for (int channel = 0; channel < 3; ++channel) out[3 * x + channel] = packed[4 * x + channel];
  }
}

}  // namespace

class CloudPanorama {
 public:
  CloudPanorama(const CloudSky& sky, Size size)
      : sky_(sky), size_(size), longitudes_(shared_longitudes(size.width, sky.pose.angle)) {
    std::vector<const Image<Rgba>*> textures;
    for (const CloudLayer& layer : sky.layers_) textures.push_back(&layer.texture);
    painter_ = quickest_circle_painter(textures, *longitudes_);
    if (sky.backdrop_.empty()) return;
    for (const double column : longitudes_->backdrop_columns) {
      const int position = fixed_position(column, sky.backdrop_.width);
      if (position > 0 && position < 256 * (sky.backdrop_.width - 1))
        facing_backdrop_.push_back(count_of(backdrop_columns_));
      backdrop_columns_.push_back(position);
    }
  }

  /// Three bytes a pixel.
  void render(u8* pixels) const {
    parallel_ranges(size_.height, 32, [&](int first, int end) { render_rows(first, end, pixels); });
  }

 private:
  /// What every panorama of one width and one angle of the clouds has in common.
  struct Longitudes : CircleDirections {
    int width = 0;
    Angle angle;
    std::vector<double> backdrop_columns;
    std::vector<u32> to_sides;
  };

  static Longitudes make_longitudes(int width, Angle angle) {
    constexpr int block = CircleDirections::block;
    Longitudes made{{(width + block - 1) / block * block}, width, angle};
    const double s = sine(angle) / 65536.0, c = cosine(angle) / 65536.0;
    for (int i = 0; i < 3 * made.pixels; ++i) {
      const int pixel = i % made.pixels, sample = i / made.pixels;
      const double turns = (pixel + (sample + 0.5) / 3) / width - 0.5;
      const double x = exact::sin_turns(turns), z = exact::cos_turns(turns);
      made.east.push_back(static_cast<float>(x * c + z * s));
      made.north.push_back(static_cast<float>(z * c - x * s));
      const CloudSky::Longitude around = CloudSky::longitude(x, z);
      made.backdrop_columns.push_back(around.backdrop_column);
      made.to_sides.push_back(blend_weight(around.to_sides));
    }
    return made;
  }

  /// The latest are kept, which serves all the themes of an install.
  static std::shared_ptr<const Longitudes> shared_longitudes(int width, Angle angle) {
    static std::mutex mutex;
    static std::shared_ptr<const Longitudes> latest;
    const std::scoped_lock lock(mutex);
    if (!latest || latest->width != width || latest->angle != angle)
      latest = std::make_shared<Longitudes>(make_longitudes(width, angle));
    return latest;
  }

  void render_rows(int first, int end, u8* pixels) const {
    const std::size_t row_bytes = sizeof(Rgb) * size_.width;
    std::vector<u32> colours(longitudes_->pixels);
    std::array<std::vector<u32>, 3> backdrops;
    std::array<double, 3> backdrop_rows{-1, -1, -1};
    const Rgb haze = to_rgb(sky_.haze_), zenith = to_rgb(sky_.zenith_);
    const std::vector<Rgb> hazy_row(size_.width, haze);
    for (int y = first; y < end; ++y) {
      u8* row = pixels + y * row_bytes;
      const auto turns_at = [&](int sample) { return 0.25 - (y + (sample + 0.5) / 3) / (2 * size_.height); };
      if (sky_.latitude(exact::sin_turns(turns_at(0)), exact::cos_turns(turns_at(0))).to_haze >= 1) {
        std::ranges::copy(memory_of(hazy_row), row);
        continue;
      }
      RowCircles circles;
      for (int sample = 0; sample < 3; ++sample) {
        const double up = exact::sin_turns(turns_at(sample)), level = exact::cos_turns(turns_at(sample));
        const CloudSky::Latitude at = sky_.latitude(up, level);
        const bool has_backdrop = !sky_.backdrop_.empty();
        if (has_backdrop && at.backdrop_row != std::exchange(backdrop_rows[sample], at.backdrop_row))
          sample_backdrop(at.backdrop_row, backdrops[sample]);
        circles[sample] = {has_backdrop ? backdrops[sample].data() : nullptr,
                           pack_colour(with_alpha(zenith)),
                           blend_weight(at.to_zenith),
                           cloud_circles(up, level, at.cloud_opacity),
                           pack_colour(with_alpha(haze)),
                           blend_weight(at.to_haze)};
      }
      painter_->paint(circles, colours.data());
      vectorised<drop_fourth_channel>(memory_of(colours).data(), row, size_.width);
    }
  }

  /// A clamped texture coordinate in 256ths of a texel from the first texel's centre.
  static int fixed_position(double t, int size) {
    return round_to_int(std::clamp(t * size - 0.5, 0.0, size - 1.0) * 256);
  }

  void sample_backdrop(double row, std::vector<u32>& colours) const {
    const Image<Rgba>& picture = sky_.backdrop_;
    const int position = fixed_position(row, picture.height), y = position >> 8;
    const Rgba *upper = picture.row(y), *lower = picture.row(std::min(y + 1, picture.height - 1));
    std::vector<u32> line(picture.width);
    for (int x = 0; x < picture.width; ++x)
      line[x] = mix_packed(pack_colour(upper[x]), pack_colour(lower[x]), position & 255);
    const std::vector<u32>& to_sides = longitudes_->to_sides;
    colours.resize(to_sides.size());
    vectorised<extend_backdrop>(line.front(), line.back(), backdrop_columns_.data(), to_sides.data(),
                                colours.data(), count_of(colours));
    const u32 sides = mix_packed(line.front(), line.back(), 128);
    for (const int i : facing_backdrop_) {
      const int x = backdrop_columns_[i];
      colours[i] = mix_packed(line[x >> 8], line[(x >> 8) + 1], x & 255);
      if (to_sides[i] > 0) colours[i] = mix_packed(colours[i], sides, to_sides[i]);
    }
  }

  std::array<CloudCircle, 2> cloud_circles(double up, double level, double opacity) const {
    // Whole tiles are added so that positions are positive, where a cast rounds down.
    const auto centre = [](i32 offset, int texels) {
      return static_cast<float>((offset & 0xFFFF) + 32 * 65536 - 32768.0 / texels + 0.5);
    };
    std::array<CloudCircle, 2> circles{};
    std::ranges::transform(sky_.layers_, circles.begin(), [&](const CloudLayer& layer) {
      return CloudCircle{centre(sky_.pose.u, layer.texture.width), centre(sky_.pose.v, layer.texture.height),
                         static_cast<float>(65536 * layer.reach(up, level) * level), blend_weight(opacity)};
    });
    return circles;
  }

  const CloudSky& sky_;
  Size size_;
  std::shared_ptr<const Longitudes> longitudes_;
  std::unique_ptr<CirclePainter> painter_;
  std::vector<int> backdrop_columns_;
  std::vector<int> facing_backdrop_;  ///< The samples that lie between its edges.
};

Image<Rgb> CloudSky::panorama(Size size) const {
  Image<Rgb> image(size);
  CloudPanorama(*this, size).render(reinterpret_cast<u8*>(image.pixels.data()));
  return image;
}

Picture CloudSky::panorama_picture(Size size) const {
  check_picture_size(size.width, size.height);
  Picture picture(PictureLayout{size, PixelType::rgb});
  picture.data.resize(picture.row_bytes() * size.height);
  CloudPanorama(*this, size).render(picture.data.data());
  return picture;
}

}  // namespace popt
