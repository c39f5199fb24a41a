#include "exporters/files/small_encoders.hpp"

#ifdef POPT_HAVE_STB
#include <stb_image_write.h>
#endif
#ifdef POPT_HAVE_TINYEXR
#include <tinyexr.h>
#endif

namespace popt {
namespace {

using Request = ImageEncoder::Request;
using WriteStill = bool (*)(const Request&, const void* pixels, ByteSink& sink);

#ifdef POPT_HAVE_STB
void put_into_sink(void* sink, void* bytes, int count) {
  (*static_cast<ByteSink*>(sink))({static_cast<u8*>(bytes), static_cast<std::size_t>(count)});
}

bool write_jpeg(const Request& request, const void* pixels, ByteSink& sink) {
  constexpr int quality = 92;
  return stbi_write_jpg_to_func(put_into_sink, &sink, request.width, request.height, 3, pixels, quality) != 0;
}

bool write_radiance(const Request& request, const void* pixels, ByteSink& sink) {
  return stbi_write_hdr_to_func(put_into_sink, &sink, request.width, request.height, 3,
                                static_cast<const float*>(pixels)) != 0;
}
#endif

#ifdef POPT_HAVE_TINYEXR
bool write_exr(const Request& request, const void* pixels, ByteSink& sink) {
  const std::span values(static_cast<const float*>(pixels), std::size_t{3} * request.width * request.height);
  // Channels go in the order of their names, as half floats unless the sun is too bright for those.
  std::array<std::vector<float>, 3> planes;
  for (std::size_t i = 0; i < values.size(); ++i) planes[2 - i % 3].push_back(values[i]);
  const int stored = std::ranges::all_of(values, [](float value) { return value < 65000; })
                         ? TINYEXR_PIXELTYPE_HALF
                         : TINYEXR_PIXELTYPE_FLOAT;
  std::array<EXRChannelInfo, 3> channels{{{"B"}, {"G"}, {"R"}}};
  std::array<int, 3> given{TINYEXR_PIXELTYPE_FLOAT, TINYEXR_PIXELTYPE_FLOAT, TINYEXR_PIXELTYPE_FLOAT},
      wanted{stored, stored, stored};
  std::array<unsigned char*, 3> starts{};
  for (int i = 0; i < 3; ++i) starts[i] = reinterpret_cast<unsigned char*>(planes[i].data());
  unsigned char lat_long = 0;
  EXRAttribute environment{"envmap", "envmap", &lat_long, 1};

  EXRImage image;
  InitEXRImage(&image);
  std::tie(image.images, image.num_channels, image.width, image.height) =
      std::tuple(starts.data(), 3, request.width, request.height);
  EXRHeader header;
  InitEXRHeader(&header);
  std::tie(header.channels, header.num_channels, header.pixel_types, header.requested_pixel_types) =
      std::tuple(channels.data(), 3, given.data(), wanted.data());
  std::tie(header.custom_attributes, header.num_custom_attributes) =
      std::pair(&environment, request.is_panorama ? 1 : 0);
  header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
  unsigned char* bytes = nullptr;
  const std::size_t size = SaveEXRImageToMemory(&image, &header, &bytes, nullptr);
  sink({bytes, size});
  std::free(bytes);
  return size > 0;
}
#endif

WriteStill still_writer([[maybe_unused]] std::string_view extension) {
#ifdef POPT_HAVE_STB
  if (extension == "jpg" || extension == "jpeg") return write_jpeg;
  if (extension == "hdr") return write_radiance;
#endif
#ifdef POPT_HAVE_TINYEXR
  if (extension == "exr") return write_exr;
#endif
  return nullptr;
}

class StillEncoder final : public ImageEncoder {
 public:
  StillEncoder(Request request, ByteSink sink) : request_(std::move(request)), sink_(std::move(sink)) {}

  void add_frame(const void* pixels) override {
    if (!still_writer(request_.extension)(request_, pixels, sink_))
      throw std::runtime_error("its library could not encode it");
  }
  void finish() override {}

 private:
  Request request_;
  ByteSink sink_;
};

}  // namespace

bool has_small_encoder(std::string_view extension) {
#ifdef POPT_HAVE_GIF
  if (extension == "gif") return true;
#endif
  return still_writer(extension) != nullptr;
}

std::unique_ptr<ImageEncoder> new_small_encoder(const Request& request, ByteSink sink) {
#ifdef POPT_HAVE_GIF
  if (request.extension == "gif") return new_gif_encoder(request, std::move(sink));
#endif
  return std::make_unique<StillEncoder>(request, std::move(sink));
}

}  // namespace popt
