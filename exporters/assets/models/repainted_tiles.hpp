#pragma once

#include "exporters/assets/models/model_file.hpp"
#include "lib/scene/model.hpp"

namespace popt {

/// What was painted on the picture of the atlas inside a model's file goes to those tiles, in every theme
/// that had them. `before` is the model that was exported, with these options.
void import_repainted_tiles(Workbench& bench, const std::string& path, const ModelFile& file,
                            const Model& before, const ExtractOptions& options);

}  // namespace popt
