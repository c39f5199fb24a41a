#include "exporters/files/picture_files.hpp"

#include <fstream>

#include "exporters/files/image_module/encoder.hpp"
#include "exporters/files/png_writer.hpp"
#include "exporters/files/small_encoders.hpp"
#include "formats/map.hpp"
#include "formats/text.hpp"
#include "lib/game/problem.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

bool is_among(std::string_view extension, std::initializer_list<std::string_view> list) {
  return std::find(list.begin(), list.end(), extension) != list.end();
}

/// Beside the program in a build folder, or in an installation's library folder.
NewImageEncoder load_image_module() {
  const fs::path folder = executable_folder();
  for (const fs::path& file : {folder / POPT_MODULE_NAME, folder / POPT_MODULE_FOLDER / POPT_MODULE_NAME}) {
    if (is_present(file)) return reinterpret_cast<NewImageEncoder>(load_function(file, image_module_entry));
  }
  fail("it is not in {} or {}", path_text(folder),
       path_text((folder / POPT_MODULE_FOLDER).lexically_normal()));
}

}  // namespace

bool has_image_module() {
  try {
    return load_image_module() != nullptr;
  } catch (const Error&) {
    return false;
  }
}

std::string PictureFiles::extension() const { return lower_case(path_text(path.extension())).erase(0, 1); }

void PictureFiles::check() const {
  if (is_among(extension(), {"png", "apng"})) return;
  if (!is_among(extension(), {"exr", "hdr", "tif", "tiff", "jpg", "jpeg", "webp", "gif"})) {
    throw UsageError(
        fmt::format("{}: expected a name that ends in .png, .apng, .exr, .hdr, .tif, .jpg, .webp or .gif",
                    path_text(path)));
  }
  try {
    if (!has_small_encoder(extension())) load_image_module();
  } catch (const Error& error) {
    throw UsageError(fmt::format(
        "{}: .{} needs the OpenImageIO module {}, but {}; write .png, or use a build that has the module",
        path_text(path), extension(), POPT_MODULE_NAME, error.what()));
  }
}

void PictureFiles::check_size(Size size) const {
  constexpr int webp_side = 16383;
  if (extension() == "webp" && std::max(size.width, size.height) > webp_side) {
    throw UsageError(
        fmt::format("{}: expected at most {} pixels a side, which is all that WebP holds, found {}x{}",
                    path_text(path), webp_side, size.width, size.height));
  }
}

Picture PictureFiles::shown(Rendered rendered) const {
  Tone applied = tone;
  applied.wraps = is_panorama;
  return rendered.is_linear() ? to_picture(applied.apply(rendered.light)) : std::move(rendered.picture);
}

void PictureFiles::write_one(const fs::path& file, int count,
                             const std::function<Rendered(int)>& frame) const {
  if (extension() == "png") {
    write_file(file, encode_png(shown(frame(0)), compression).bytes);
  } else if (extension() == "apng") {
    write_file_with(file, [&](const fs::path& temporary) {
      std::ofstream out(temporary, std::ios::binary);
      stream_apng(
          count, [&](int n) { return shown(frame(n)); }, ticks_per_second, compression,
          [&](ByteView bytes) {
            if (!out.write(as_text(bytes).data(), static_cast<std::streamsize>(bytes.size())).flush())
              refuse_to_write(file, last_system_error());
          });
      out.close();
      if (!out) refuse_to_write(file, last_system_error());
    });
  } else {
    write_file_with(file, [&](const fs::path& temporary) { write_through_module(temporary, count, frame); });
  }
}

void PictureFiles::write_through_module(const fs::path& temporary, int count,
                                        const std::function<Rendered(int)>& frame) const {
  const bool linear = is_among(extension(), {"exr", "hdr"});
  std::ofstream out;
  const auto start = [&](const ImageEncoder::Request& request, bool is_indexed) {
    // The module would choose a GIF's colours anew, and dither.
    const bool is_exact = is_indexed && extension() == "gif";
    if (!has_small_encoder(extension()) || (!is_exact && has_image_module()))
      return std::unique_ptr<ImageEncoder>(load_image_module()(request));
    out.open(temporary, std::ios::binary);
    return new_small_encoder(request, [&](ByteView bytes) {
      out.write(as_text(bytes).data(), static_cast<std::streamsize>(bytes.size()));
    });
  };
  std::unique_ptr<ImageEncoder> encoder;
  const auto in_module = [&](auto call) {
    try {
      call();
      if (!out) throw std::runtime_error(last_system_error());
    } catch (const std::runtime_error& error) {
      refuse_to_write(path, std::string(trim(error.what())));
    }
  };
  const auto add = [&](const auto& image, bool is_indexed = false) {
    in_module([&] {
      if (!encoder)
        encoder = start({std::string(as_text(memory_of(temporary.u8string()))), extension(), image.width,
                         image.height, linear, is_panorama, count, ticks_per_second, thread_count()},
                        is_indexed);
      encoder->add_frame(image.pixels.data());
    });
  };
  for (int n = 0; n < count; ++n) {
    Rendered rendered = frame(n);
    if (!linear) {
      const Picture picture = shown(std::move(rendered));
      add(picture.to_rgba().map([](Rgba c) { return c.rgb(); }), picture.type == PixelType::indexed);
    } else if (rendered.is_linear()) {
      add(rendered.light);
    } else {
      add(rendered.picture.to_rgba().map([](Rgba c) { return to_linear(c.rgb()); }));
    }
  }
  in_module([&] {
    encoder->finish();
    if (out.is_open()) out.close();
  });
}

std::vector<fs::path> PictureFiles::write(const std::function<Rendered(int)>& frame,
                                          std::string_view suffix) const {
  const int total = frames.value_or(1);
  const bool one_file = !frames || is_among(extension(), {"apng", "gif"});
  std::vector<fs::path> written;
  clear_temporaries_of(path);
  for (int first = 0; first < (one_file ? 1 : total); ++first) {
    fs::path file = path.parent_path() / path.stem();
    file += one_file ? std::string(suffix) : fmt::format("{}-{:04}", suffix, first);
    file += path.extension();
    write_one(file, one_file ? total : 1, [&](int n) {
      Rendered rendered = frame(first + n);
      if (progress && total > 1) progress(first + n + 1, total);
      return rendered;
    });
    written.push_back(file);
  }
  return written;
}

}  // namespace popt
