#include "exporters/files/image_module/exact_gif.hpp"

#include <gif_lib.h>

#include <array>
#include <unordered_map>
#include <vector>

#include "exporters/files/image_module/output_file.hpp"

namespace popt {
namespace {

class ExactGif final : public ImageEncoder {
 public:
  explicit ExactGif(const Request& request)
      : request_(request), file_(request.file), gif_(EGifOpen(&file_, put, nullptr)) {
    if (!gif_) throw std::bad_alloc();
    EGifSetGifVersion(gif_.get(), true);
  }

  void add_frame(const void* pixels) override {
    std::array<GifColorType, 256> colours{};
    std::vector<GifByteType> indices = index(static_cast<const GifColorType*>(pixels), colours);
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

  void finish() override {
    gif_.reset();
    file_.finish();
  }

 private:
  static int put(GifFileType* gif, const GifByteType* bytes, int count) {
    return static_cast<int>(static_cast<OutputFile*>(gif->UserData)->write(bytes, count));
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

  std::vector<GifByteType> index(const GifColorType* pixels, std::array<GifColorType, 256>& colours) const {
    std::vector<GifByteType> indices(static_cast<std::size_t>(request_.width) * request_.height);
    std::unordered_map<int, std::size_t> known;
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const GifColorType& c = pixels[i];
      const std::size_t entry =
          known.try_emplace(c.Red << 16 | c.Green << 8 | c.Blue, known.size()).first->second;
      colours.at(entry) = c;
      indices[i] = static_cast<GifByteType>(entry);
    }
    return indices;
  }

  void check(int status) const {
    file_.check();
    if (status != GIF_OK) throw std::runtime_error(GifErrorString(gif_->Error));
  }

  struct Close {
    void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
  };

  Request request_;
  OutputFile file_;
  std::unique_ptr<GifFileType, Close> gif_;
  int frames_ = 0;
};

}  // namespace

ImageEncoder* new_exact_gif_encoder(const ImageEncoder::Request& request) { return new ExactGif(request); }

}  // namespace popt
