#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/pictures/pictures.hpp"
#include "formats/blend_tables.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// The source of an output that is read in this way; null if it has none.
const InputRecord* source_of_format(const Workbench& bench, const std::string& path, Format format) {
  const OutputRecord* record = bench.manifest.record(path);
  for (const std::string& source : record != nullptr ? record->sources : std::vector<std::string>{}) {
    const InputRecord* input = bench.manifest.input(*record, source);
    if (input != nullptr && file_type_by_name(file_name_of(*input)).format == format) return input;
  }
  return nullptr;
}

Palette read_palette_json(Workbench& bench, const std::string& path, Palette palette) {
  bench.read_json(path, [&](const JsonValue& json) {
    const std::vector<JsonValue> colours = json["colours"].items(count_of(palette.colours));
    for (std::size_t i = 0; i < colours.size(); ++i) {
      colours[i].attempt([&] {
        const std::vector<JsonValue> levels = colours[i].items(3);
        palette.colours[i] = {levels[0].as<u8>(), levels[1].as<u8>(), levels[2].as<u8>()};
      });
    }
  });
  return palette;
}

/// Of the tables that go with these palettes, only the blend tables follow a known rule.
void rebuild_tables(Workbench& bench, const std::string& path, const InputRecord& source,
                    const Palette& palette) {
  const std::string name = file_name_of(source),
                    folder = game_path_of(source).substr(0, game_path_of(source).rfind('/') + 1);
  const bool is_title = name == "backpal.dat", is_menu = name.starts_with("fepal");
  const std::string table = is_title ? "bgghost" : "feghost" + name.substr(5, 1);
  if ((is_title || is_menu) && !bench.changed("pictures/" + table + ".png")) {
    bench.amend(folder + table + ".dat",
                encode_table(is_title ? build_title_ghost_table(palette) : build_menu_ghost_table(palette)));
    bench.note(path, table + ".dat is rebuilt for the new palette");
  }
  if (!is_title) bench.note(path, "its light table stays as it is, since no rule for it is known");
}

void pack_loose_palette(Workbench& bench, const std::string& stem, const InputRecord& source) {
  const std::string png = stem + ".png", json = stem + ".json";
  const std::optional<Palette> stored = parse_original(bench, file_name_of(source), parse_palette);
  const auto palette = import_palette(
      bench, png, json, [&](const Palette& before) { return read_palette_json(bench, json, before); },
      stored);
  if (!palette) return;
  bench.add(game_path_of(source), encode_palette(*palette), &source);
  if (palette != stored && (bench.changed(png) || bench.changed(json)))
    rebuild_tables(bench, bench.changed(png) ? png : json, source, *palette);
}

void pack_raw_picture(Workbench& bench, const std::string& path, const InputRecord& source) {
  if (!bench.changed(path) && !bench.edits_behind(game_path_of(source)).empty()) return;  // It was rebuilt.
  const std::string name = file_name_of(source);
  const Size size = file_type_by_name(name).size;
  const auto stored = parse_original(bench, name, [&](ByteView bytes) { return parse_table(bytes, size); });
  bench.add_from(path, game_path_of(source),
                 encode_table(import_table(bench, path, raw_picture_code(bench, path), stored, {size})),
                 &source);
}

void pack_texture(Workbench& bench, const std::string& path, const InputRecord& source) {
  Bytes bytes =
      path.ends_with(".png")
          ? import_png(bench, path, parse_original(bench, file_name_of(source), to_bytes).value_or(Bytes{}))
          : bench.read(path, to_bytes);
  if (path.ends_with(".bmp") && bench.changed(path) && !as_text(bytes).starts_with("BM"))
    fail("expected a BMP picture, found no such signature in {} bytes", bytes.size());
  bench.add_from(path, game_path_of(source), std::move(bytes), &source);
}

}  // namespace

ColourCode raw_picture_code(Workbench& bench, const std::string& path) {
  const InputRecord* source = source_of_format(bench, path, Format::palette);
  if (source == nullptr) return {opaque_colours(grey_palette())};
  const Palette exported = parse_palette(bench.original_bytes(*source));
  const auto made = bench.made.find(game_path_of(*source));
  return {opaque_colours(made != bench.made.end() ? parse_palette(made->second) : exported),
          opaque_colours(exported)};
}

void pack_raw_pictures_and_palettes(Workbench& bench, const std::string& folder) {
  const std::vector<std::string> paths = bench.outputs_in(folder);
  std::map<std::string, const InputRecord*> palettes;
  for (const std::string& path : paths) {
    const InputRecord* source = bench.manifest.record(path)->kind == "palette"
                                    ? source_of_format(bench, path, Format::palette)
                                    : nullptr;
    const InputRecord*& known = palettes[path.substr(0, path.rfind('.'))];
    if (known == nullptr || bench.edited(path)) known = source;
  }
  for (const auto& palette : palettes) {
    const std::string& stem = palette.first;
    if (palette.second != nullptr)
      bench.pack_asset({stem + ".png", stem + ".json"},
                       [&] { pack_loose_palette(bench, stem, *palette.second); });
  }
  for (const std::string& path : paths) {
    const InputRecord* source = bench.manifest.record(path)->kind == "picture"
                                    ? source_of_format(bench, path, Format::picture)
                                    : nullptr;
    if (source != nullptr) bench.pack_asset({path}, [&] { pack_raw_picture(bench, path, *source); });
  }
}

void pack_pictures(Workbench& bench) {
  pack_raw_pictures_and_palettes(bench, "pictures/");
  for (const std::string& path : bench.outputs_in("pictures/")) {
    if (const InputRecord* source = bench.source(path, "texture"))
      bench.pack_asset({path}, [&] { pack_texture(bench, path, *source); });
  }
}

}  // namespace popt
