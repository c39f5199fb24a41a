#include "exporters/assets/texts/texts.hpp"

#include "formats/tile_animations.hpp"
#include "formats/view_config.hpp"
#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

constexpr OutputRule text_outputs[] = {
    {"text/lang*.json", pack_texts},    {"text/constant*.json", pack_texts},
    {"text/constant*.txt", pack_texts}, {"text/vconfig*.json", pack_texts},
    {"text/anibl*.json", pack_texts},   {"text/*.txt", pack_texts}};

std::optional<Json> describe_text(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::language: return Json{{"strings", load_language(game, file).size()}};
    case Format::constants: return Json{{"constants", load_constants(game, file).entries.size()}};
    case Format::view_config: return Json{{"resolutions", game.parse(file, parse_view_config).rows.size()}};
    case Format::tile_animations: return count_json(game, file, "animations", parse_tile_animations);
    default: return std::nullopt;
  }
}

}  // namespace

constinit const AssetKind texts_kind{
    .folder = "text", .outputs = text_outputs, .plan = plan_texts, .describe = describe_text};

}  // namespace popt
