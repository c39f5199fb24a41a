#include "exporters/assets/models/models.hpp"

#include "formats/morphs.hpp"
#include "formats/object_bank.hpp"
#include "formats/shapes.hpp"

namespace popt {
namespace {

constexpr OutputRule model_outputs[] = {{"models/*/*.glb", pack_models},
                                        {"models/*/*.gltf", pack_models},
                                        {"models/*/bank.json", nullptr, "the models beside it", "0.2.0"},
                                        {"models/*/contact.png", nullptr, "the models beside it"},
                                        {"models/*/*.png", nullptr, "a theme's atlas.png"}};

std::optional<Json> describe_bank_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::objects: return count_json(game, file, "slots", parse_objects);
    case Format::faces: return count_json(game, file, "faces", parse_faces);
    case Format::points: return count_json(game, file, "points", parse_points);
    case Format::morphs: return count_json(game, file, "morphs", parse_morphs);
    case Format::shapes: return count_json(game, file, "shapes", parse_shapes);
    default: return std::nullopt;
  }
}

std::string model_card(const OutputRecord& output) {
  return output.kind == "bank" || output.kind == "contact-sheet" ? card_by_folder(output)
                                                                 : card_by_stem(output);
}

bool is_object_file(const GameFile& file) { return file.format() == Format::objects; }

}  // namespace

constinit const AssetKind models_kind{.folder = "models",
                                      .outputs = model_outputs,
                                      .plan = plan_models,
                                      .describe = describe_bank_file,
                                      .counted = "model",
                                      .noun = "model",
                                      .card = model_card,
                                      .has_one_place = is_object_file};

}  // namespace popt
