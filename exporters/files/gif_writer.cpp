// The GIF encoder. It is declared with the other small ones.
#include "exporters/files/small_encoders.hpp"

#ifdef POPT_HAVE_GIF

#include <gif_lib.h>
#include <cmath>

#include <unordered_map>

namespace popt {
namespace {

using GifColours = std::array<GifColorType, 256>;

int packed(const GifColorType& c) { return c.Red << 16 | c.Green << 8 | c.Blue; }

/// The colours of a frame, each with its number of pixels.
using Shades = std::span<std::pair<int, i64>>;

struct ColourBox {
  Shades shades;
  std::array<GifByteType, 3> mean{};
  int widest = 0;     ///< The channel to cut across.
  double spread = 0;  ///< The squared error in that one.

  explicit ColourBox(Shades own) : shades(own) {
    for (int channel = 0; channel < 3; ++channel) {
      double pixels = 0, sum = 0, squares = 0;
      for (const auto& [colour, count] : shades) {
        const double level = colour >> (16 - 8 * channel) & 255, weight = static_cast<double>(count);
        std::tie(pixels, sum, squares) =
            std::tuple(pixels + weight, sum + weight * level, squares + weight * level * level);
      }
      mean[channel] = static_cast<GifByteType>(std::lround(sum / pixels));
      if (shades.size() > 1 && squares - sum * sum / pixels > spread)
        std::tie(widest, spread) = std::pair(channel, squares - sum * sum / pixels);
    }
  }
};

/// Cuts the box of greatest error in two until there are 256, or each holds one colour.
std::vector<GifByteType> index_frame(std::span<const GifColorType> pixels, GifColours& colours) {
  std::unordered_map<int, i64> entries;
  for (const GifColorType& pixel : pixels) ++entries[packed(pixel)];
  std::vector<std::pair<int, i64>> shades(entries.begin(), entries.end());
  std::vector<ColourBox> boxes{ColourBox(shades)};
  while (boxes.size() < colours.size()) {
    ColourBox& worst = *std::ranges::max_element(boxes, {}, &ColourBox::spread);
    if (worst.spread <= 0) break;
    const Shades all = worst.shades;
    std::ranges::sort(all, {}, [&](auto& shade) {
      return std::pair(shade.first >> (16 - 8 * worst.widest) & 255, shade.first);
    });
    worst = ColourBox(all.first(all.size() / 2));
    boxes.emplace_back(all.subspan(all.size() / 2));
  }
  for (int i = 0; i < count_of(boxes); ++i) {
    colours[i] = {boxes[i].mean[0], boxes[i].mean[1], boxes[i].mean[2]};
    for (const auto& shade : boxes[i].shades) entries[shade.first] = i;
  }
  std::vector<GifByteType> indices(pixels.size());
  std::ranges::transform(pixels, indices.begin(), [&](const GifColorType& pixel) {
    return static_cast<GifByteType>(entries[packed(pixel)]);
  });
  return indices;
}

class GifEncoder final : public ImageEncoder {
 public:
  GifEncoder(Request request, ByteSink sink)
      : request_(std::move(request)), sink_(std::move(sink)), gif_(EGifOpen(&sink_, put, nullptr)) {
    if (!gif_) throw std::bad_alloc();
    EGifSetGifVersion(gif_.get(), true);
  }

  void add_frame(const void* pixels) override {
    GifColours colours{};
    std::vector<GifByteType> indices =
        index_frame({static_cast<const GifColorType*>(pixels),
                     static_cast<std::size_t>(request_.width) * request_.height},
                    colours);
    const ColorMapObject palette{256, 8, false, colours.data()};
    if (frames_ == 0) start(palette);
    // Delays are whole hundredths of a second, so they vary to keep the rate.
    const auto time_of = [&](int frame) {
      return (100 * frame + request_.frames_per_second / 2) / request_.frames_per_second;
    };
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, time_of(frames_ + 1) - time_of(frames_),
                                       NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&control, block.data());
    check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()));
    check(EGifPutImageDesc(gif_.get(), 0, 0, request_.width, request_.height, false,
                           frames_++ == 0 ? nullptr : &palette));
    check(EGifPutLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
  }

  void finish() override { gif_.reset(); }

 private:
  static int put(GifFileType* gif, const GifByteType* bytes, int count) {
    (*static_cast<ByteSink*>(gif->UserData))({bytes, static_cast<std::size_t>(count)});
    return count;
  }

  void start(const ColorMapObject& palette) {
    check(EGifPutScreenDesc(gif_.get(), request_.width, request_.height, 8, 0, &palette));
    if (request_.frames == 1) return;
    constexpr std::array<GifByteType, 3> loop_for_ever{1, 0, 0};
    check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
    check(EGifPutExtensionBlock(gif_.get(), 11, "NETSCAPE2.0"));
    check(EGifPutExtensionBlock(gif_.get(), loop_for_ever.size(), loop_for_ever.data()));
    check(EGifPutExtensionTrailer(gif_.get()));
  }

  static void check(int status) {
    if (status != GIF_OK) throw std::runtime_error("the GIF library failed");
  }

  struct Close {
    void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
  };

  Request request_;
  ByteSink sink_;
  std::unique_ptr<GifFileType, Close> gif_;
  int frames_ = 0;
};

}  // namespace

std::unique_ptr<ImageEncoder> new_gif_encoder(const ImageEncoder::Request& request, ByteSink sink) {
  return std::make_unique<GifEncoder>(request, std::move(sink));
}

}  // namespace popt

#endif
