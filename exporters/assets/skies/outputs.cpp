#include "exporters/assets/skies/skies.hpp"
#include "exporters/assets/skies/sky_json.hpp"
#include "lib/sky/day_cycle_source.hpp"

namespace popt {

void plan_day_cycles(Plan& plan) {
  for (const Format format : {Format::portal, Format::region}) {
    for (const GameFile* file : plan.inputs(format)) {
      plan.add({{plan.claim("skies", *file) + ".json", "data",
                 [file](Game& game) { return json_product(region_json(load_region(game, *file)), 5); }}});
    }
  }
}

}  // namespace popt
