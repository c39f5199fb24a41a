#include "exporters/assets/skies/skies.hpp"

#include "exporters/assets/skies/sky_json.hpp"
#include "lib/sky/day_cycle_source.hpp"

namespace popt {
namespace {

constexpr OutputRule sky_outputs[] = {
    {"skies/*.json", nullptr, "the container itself, with a tool for Asheron's Call"}};

std::optional<Json> describe_region(Game& game, const GameFile& file) {
  if (file.format() != Format::portal && file.format() != Format::region) return std::nullopt;
  const Region region = load_region(game, file);
  std::string names;
  for (const DayGroup& group : region.groups) names += (names.empty() ? "" : ", ") + group.name;
  return Json{{"name", region.name}, {"day_groups", names}, {"region", region_json(region)}};
}

}  // namespace

constinit const AssetKind skies_kind{
    .folder = "skies", .outputs = sky_outputs, .plan = plan_day_cycles, .describe = describe_region};

}  // namespace popt
