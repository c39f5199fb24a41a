#include "exporters/files/image_module/encoder.hpp"

#include <OpenImageIO/imageio.h>

#include <algorithm>
#include <stdexcept>

#include "exporters/files/image_module/output_file.hpp"

namespace {

class Encoder final : public popt::ImageEncoder {
 public:
  explicit Encoder(const Request& request) : request_(request), file_(request.file) {
    OIIO::attribute("threads", request.threads);
    OIIO::attribute("exr_threads", request.threads);
    output_ = OIIO::ImageOutput::create("picture." + request.extension);
    if (!output_) throw std::runtime_error(OIIO::geterror());
    check(output_->set_ioproxy(&file_));
  }

  void add_frame(const void* pixels) override {
    const OIIO::ImageSpec spec = describe(pixels);
    const std::vector<OIIO::ImageSpec> all(request_.frames, spec);
    check(frames_++ > 0         ? output_->open(request_.file, spec, OIIO::ImageOutput::AppendSubimage)
          : request_.frames > 1 ? output_->open(request_.file, request_.frames, all.data())
                                : output_->open(request_.file, spec));
    check(output_->write_image(request_.is_linear ? OIIO::TypeDesc::FLOAT : OIIO::TypeDesc::UINT8, pixels));
  }

  void finish() override {
    check(output_->close());
    file_.finish();
  }

 private:
  OIIO::ImageSpec describe(const void* pixels) const {
    OIIO::ImageSpec spec(request_.width, request_.height, 3,
                         request_.is_linear ? OIIO::TypeDesc::FLOAT : OIIO::TypeDesc::UINT8);
    spec.attribute("oiio:ColorSpace", request_.is_linear ? "Linear" : "sRGB");
    if (request_.extension == "exr") {
      // Half floats, unless the sun is too bright for them.
      const auto* values = static_cast<const float*>(pixels);
      if (std::all_of(values, values + spec.image_pixels() * 3, [](float value) { return value < 65000; }))
        spec.set_format(OIIO::TypeDesc::HALF);
      spec.attribute("compression", "zip");
      if (request_.is_panorama) spec.attribute("textureformat", "LatLong Environment");
    } else if (request_.extension == "gif") {
      spec.attribute("FramesPerSecond", static_cast<float>(request_.frames_per_second));
    } else if (request_.extension.starts_with("jp")) {
      spec.attribute("compression", "jpeg:92");
    } else if (request_.extension.starts_with("tif")) {
      // Adding EXIF reads the file back, which OpenImageIO 2.4 cannot do through a proxy.
      spec.attribute("tiff:write_exif", 0);
    } else if (request_.extension == "webp") {
      spec.attribute("compression", "webp:92");
    }
    return spec;
  }

  void check(bool succeeded) const {
    file_.check();
    if (!succeeded) throw std::runtime_error(output_->geterror());
  }

  Request request_;
  popt::OutputFile file_;
  std::unique_ptr<OIIO::ImageOutput> output_;
  int frames_ = 0;
};

}  // namespace

extern "C" popt::ImageEncoder* popt_new_image_encoder_2(const popt::ImageEncoder::Request& request) {
  return new Encoder(request);
}
