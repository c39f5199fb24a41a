// Telling a picture that was only saved again from one that was edited. It is declared with the digests.
#include "exporters/files/content_digest.hpp"
#include "formats/png.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/vectors.hpp"

namespace popt {
namespace {

/// All that cannot be seen is one colour.
u32 shown_colour(Rgba colour) { return colour.a == 0 ? 0 : std::bit_cast<u32>(colour); }

void look_up_colours(const u8* __restrict indices, const u32* __restrict colours, u32* __restrict out,
                     int count) {
  for (int i = 0; i < count; ++i) out[i] = colours[indices[i]];
}

std::string colours_digest(Size size, std::span<const u64> row_digests) {
  Writer out;
  out(size.width, size.height, row_digests);
  return fmt::format("{:016x}", short_digest_of(out.bytes));
}

std::string palette_digest(const PictureLayout& layout) {
  Writer out;
  for (const Rgba colour : layout.palette) out(colour.r, colour.g, colour.b);
  return fmt::format("{:08x}", static_cast<u32>(short_digest_of(out.bytes)));
}

using DeepColour = std::array<u16, 4>;

std::vector<DeepColour> deep_colours(const Picture& picture) {
  std::vector<DeepColour> colours;
  if (picture.type != PixelType::grey16 && picture.type != PixelType::rgba16) {
    const auto wide = [](u8 level) { return static_cast<u16>(257 * level); };
    for (const Rgba c : picture.to_rgba().pixels)
      colours.push_back({wide(c.r), wide(c.g), wide(c.b), wide(c.a)});
    return colours;
  }
  for (std::size_t at = 0; at < picture.data.size(); at += bytes_per_pixel(picture.type)) {
    const auto sample = [&](int i) {
      return static_cast<u16>(picture.data[at + 2 * i] << 8 | picture.data[at + 2 * i + 1]);
    };
    colours.push_back(picture.type == PixelType::grey16
                          ? DeepColour{sample(0), sample(0), sample(0), 0xFFFF}
                          : DeepColour{sample(0), sample(1), sample(2), sample(3)});
  }
  return colours;
}

/// Nothing if the type cannot hold these colours.
std::optional<Picture> stored_as(PixelType type, Size size, const std::vector<DeepColour>& colours) {
  const bool deep = type == PixelType::grey16 || type == PixelType::rgba16;
  const int channels = bytes_per_pixel(type) / (deep ? 2 : 1);
  Picture picture(PictureLayout{size, type});
  for (DeepColour c : colours) {
    if (c[3] == 0) c = {};
    if ((channels < 4 && c[3] != 0xFFFF) || (channels == 1 && (c[0] != c[1] || c[0] != c[2])))
      return std::nullopt;
    for (int i = 0; i < channels; ++i) {
      if (!deep && c[i] % 257 != 0) return std::nullopt;
      picture.data.push_back(static_cast<u8>(c[i] >> 8));
      if (deep) picture.data.push_back(static_cast<u8>(c[i]));
    }
  }
  return picture;
}

bool has_looks(const std::vector<Picture>& frames, const std::string& looks) {
  std::vector<u64> rows;
  for (const Picture& frame : frames) {
    const bool deep = frame.type == PixelType::grey16 || frame.type == PixelType::rgba16;
    if (deep && !stored_as(PixelType::rgba, frame.size, deep_colours(frame))) return false;
    const Image<u32> colours = frame.to_rgba().map(shown_colour);
    for (int y = 0; y < colours.height; ++y)
      rows.push_back(short_digest_of(memory_of(std::span(colours.row(y), colours.width))));
  }
  const std::string colours = colours_digest(frames[0].size, rows);
  if (!looks.starts_with(colours)) return false;
  return frames[0].type != PixelType::indexed || looks != colours + palette_digest(frames[0]);
}

}  // namespace

void digest_colour_rows(const PictureLayout& layout, const u8* rows, int count, u64* row_digests) {
  std::array<u32, 256> colours{};
  colours.fill(shown_colour({0, 0, 0, 255}));
  std::transform(layout.palette.begin(), layout.palette.begin() + std::min(count_of(layout.palette), 256),
                 colours.begin(), shown_colour);
  std::vector<u32> row(layout.size.width);
  for (int y = 0; y < count; ++y) {
    const u8* indices = rows + y * row.size();
    if (y > 0 && std::equal(indices - row.size(), indices, indices)) {
      row_digests[y] = row_digests[y - 1];
      continue;
    }
    vectorised<look_up_colours>(indices, colours.data(), row.data(), layout.size.width);
    row_digests[y] = short_digest_of(memory_of(row));
  }
}

std::string picture_looks(const PictureLayout& layout, std::span<const u64> colour_row_digests) {
  return colours_digest(layout.size, colour_row_digests) + palette_digest(layout);
}

bool is_lossless_resave(ByteView png, const std::string& digest, const std::string& looks) {
  const std::vector<Picture> frames = parse_png_frames(png);
  if (!looks.empty()) return has_looks(frames, looks);
  // It was not indexed, so one of the other types gives its digest back.
  const Size size = frames[0].size;
  std::vector<std::vector<DeepColour>> colours;
  std::transform(frames.begin(), frames.end(), std::back_inserter(colours), deep_colours);
  for (const PixelType type :
       {PixelType::grey, PixelType::grey16, PixelType::rgb, PixelType::rgba, PixelType::rgba16}) {
    std::vector<u64> rows;
    for (const std::vector<DeepColour>& frame : colours) {
      const std::optional<Picture> picture = stored_as(type, size, frame);
      if (!picture) break;
      rows.resize(rows.size() + size.height);
      digest_rows(*picture, picture->data.data(), size.height, &rows[rows.size() - size.height]);
    }
    if (picture_digest({size, type}, rows) == digest) return true;
  }
  return false;
}

}  // namespace popt
