#pragma once

#include "exporters/files/json.hpp"
#include "formats/picture.hpp"
#include "lib/support/system.hpp"

/// Digests of what a file means rather than of its bytes, so that another compressor, indentation or line end
/// does not change them. docs/formats/manifest.md defines each.
namespace popt {

/// From the short digest of each row of each frame, which lets a picture be digested in strips.
std::string picture_digest(const PictureLayout& layout, std::span<const u64> row_digests);
void digest_rows(const PictureLayout& layout, const u8* rows, int count, u64* row_digests);

/// Of an indexed picture's colours, whatever its palette's order or length, and then of that palette.
std::string picture_looks(const PictureLayout& layout, std::span<const u64> colour_row_digests);
void digest_colour_rows(const PictureLayout& layout, const u8* rows, int count, u64* row_digests);
/// Whether a PNG shows just what the one with this digest and these looks did, in another pixel type or
/// palette. Other indices into the very same palette are an edit, even where the colours are equal.
bool is_lossless_resave(ByteView png, const std::string& digest, const std::string& looks);

/// Throws `Error` if the text is not JSON.
std::string json_digest(std::string_view text);

struct GlbChunks {
  ByteView json, buffer = {};
};
GlbChunks split_glb(ByteView glb);

/// `image_digests`, if given, spare decoding the embedded pictures.
std::string glb_digest(ByteView glb, std::span<const std::string> image_digests = {});
std::string glb_digest(Json document, ByteView buffer, std::span<const std::string> image_digests);

/// The digest of an output file of this path. Throws `Error` if it cannot be decoded.
std::string content_digest(std::string_view path, ByteView bytes);

/// A file that is copied as it is. Throws `Error` if it cannot be decoded.
Product copied_product(std::string_view path, Bytes bytes);
Product binary_product(Bytes bytes);
/// UTF-8 with LF line ends.
Product text_product(std::string_view text);
Product json_text_product(std::string_view text);

/// The digest of a file of an extraction, or an empty string if it cannot be read or decoded.
std::string stored_digest(const fs::path& folder, const std::string& path);

}  // namespace popt
