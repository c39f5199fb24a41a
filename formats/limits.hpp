#pragma once

#include <cstdint>

/// Bounds on what an input or an option may ask for, checked before anything is allocated.
/// docs/limits.md sets each beside the largest real value.
namespace popt::limits {

constexpr std::int64_t file_bytes = 64 << 20;
constexpr int picture_side = 16384;
constexpr std::int64_t picture_pixels = 1 << 26;
constexpr int level_things = 65535;
constexpr int bank_objects = 4096;
constexpr int bank_faces = 1 << 19;
constexpr int bank_points = 1 << 20;
constexpr int morph_key_frames = 4096;
constexpr int sprite_count = 65536;
constexpr int sprite_side = 8192;
constexpr std::int64_t sprite_bank_pixels = 1 << 25;
constexpr int animations = 1024;
constexpr int animation_frames = 256;
constexpr int frame_elements = 64;
constexpr int element_offset = 512;
constexpr int sounds = 8192;
constexpr int text_entries = 1 << 18;
constexpr int sequence_frames = 4096;
constexpr int portal_list_items = 65536;
constexpr int portal_tree_depth = 256;
constexpr int sky_triangles = 1 << 16;
constexpr std::uint64_t zip_bytes = std::uint64_t{2} << 30;  ///< Unpacked.
constexpr int zip_files = 65535, zip_name_bytes = 1024, zip_ratio = 100;
constexpr int script_depth = 400;
constexpr int script_source_bytes = 4 << 20;
constexpr int json_depth = 64;
constexpr int folder_depth = 16;

}  // namespace popt::limits
