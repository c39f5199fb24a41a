#include "exporters/assets/models/model_adder.hpp"
#include "exporters/assets/models/models.hpp"
#include "exporters/assets/models/tiles.hpp"
#include "exporters/files/thumbnail.hpp"
#include "formats/shapes.hpp"
#include "formats/thing.hpp"
#include "lib/render/contact_sheet.hpp"

namespace popt {
namespace {

std::span<const Shape> optional_shapes(Game& game, const GameFile* near) {
  std::span<const Shape> shapes;
  if (const GameFile* file = game.find("shapes.dat", near))
    game.attempt([&] { shapes = game.load(*file, parse_shapes); });
  return shapes;
}

Json shape_json(const Shape& shape) {
  Json rows = Json::array();
  for (int z = 0; z < shape.mask.height; ++z)
    rows.push_back(std::vector(shape.mask.row(z), shape.mask.row(z + 1)));
  return {{"width", shape.mask.width}, {"depth", shape.mask.height}, {"anchor", shape.anchor},
          {"inside", shape.inside},    {"door", shape.door},         {"mask", rows}};
}

/// The unturned footprint, or null.
Json footprint_json(const Model& model, std::span<const Shape> shapes) {
  const int number = int{model.record.footprints[0]};
  if (number <= 0) return {};
  Json json = number < count_of(shapes) ? shape_json(shapes[number]) : Json::object();
  json["shapes"] = model.record.footprints;
  return json;
}

std::string model_stem(const Model& model) { return fmt::format("{:03}-{}", model.slot, model.name); }

Json morph_json(const Morph& morph) {
  Json keys = Json::array();
  for (const Morph::Key& key : morph.keys) keys.push_back({{"slot", key.slot}, {"frames", key.frames}});
  return {{"frames_per_second", Morph::frames_per_second}, {"keys", keys}};
}

Json bank_json(const ModelBank& bank, std::span<const Shape> shapes, const ExtractOptions& options) {
  Json models = Json::array(), others = Json::array();
  const std::map<int, std::vector<int>> users = tile_users(bank);
  for (const Model& model : bank.models) {
    if (!model.is_drawable()) {
      if (bank.damaged.contains(model.slot))
        others.push_back({{"slot", model.slot}, {"name", model.name}, {"status", "damaged"}});
      if (!model.faces.empty())
        others.push_back({{"slot", model.slot}, {"name", model.name}, {"status", "morph key"}});
      continue;
    }
    const std::vector<ModelTriangle> triangles = model.triangles(options.tribe, options.stage);
    std::set<int> tiles;
    for (const ModelTriangle& triangle : triangles) tiles.insert(triangle.tile);
    std::set<int> shared;
    std::ranges::copy_if(tiles_of(model), std::inserter(shared, shared.end()),
                         [&](int tile) { return users.at(tile).size() > 1; });
    const auto [x, y] = ContactSheet::corner(count_of(models));
    models.push_back(
        {{"slot", model.slot},
         {"name", model.name},
         {"file", model_stem(model) + (options.text_gltf ? ".gltf" : ".glb")},
         {"faces", model.faces.size()},
         {"points", model.points.size()},
         {"triangles", triangles.size()},
         {"scale", model.record.scale},
         {"tribal", model.is_tribal},
         {"has_stages", model.has_stages},
         {"tiles", tiles},
         {"shared_tiles", shared},
         {"footprint", footprint_json(model, shapes)},
         {"morph", model.morph ? morph_json(*model.morph) : Json()},
         {"contact", {{"x", x}, {"y", y}, {"w", ContactSheet::cell}, {"h", ContactSheet::cell}}}});
  }
  Json tiles = Json::array();
  for (const auto& [tile, slots] : users) tiles.push_back({{"tile", tile}, {"slots", slots}});
  return {{"bank", bank.number},
          {"slots", bank.models.size()},
          {"models", models},
          {"not_drawable", others},
          {"tile_users", tiles}};
}

gltf::Document model_document(Game& game, const Plan& plan, const GameFile* near, int number, int slot) {
  const ExtractOptions& options = plan.options;
  const ModelBank& bank = load_bank(game, number, near);
  const Model& model = bank.models[slot];
  const Theme theme(game, plan.theme(game), near);
  const Atlas atlas = load_atlas(theme, options.tribe);
  const Json footprint =
      model.record.footprints[0] > 0 ? footprint_json(model, optional_shapes(game, near)) : Json();
  const Json extras{{"slot", slot},
                    {"bank", number},
                    {"theme", std::string(1, theme.letter())},
                    {"tribe", tribe_name(options.tribe)},
                    {"stage", model.has_stages ? options.stage : finished_stage},
                    {"footprint", footprint}};
  gltf::Document document{model.name, options.scale};
  gltf::ModelAdder adder(document, bank, model_stem(model));
  adder.add({.name = model.name, .extras = extras}, {&model, &atlas, options.tribe, options.stage});
  adder.finish();
  return document;
}

/// One slot's square, or with no `slot` the whole contact sheet.
Picture contact_picture(Game& game, const Plan& plan, const GameFile* near, int number,
                        std::optional<int> slot) {
  const ModelBank& bank = load_bank(game, number, near);
  const Theme theme(game, plan.theme(game), near);
  const int tribe = plan.options.tribe, stage = plan.options.stage;
  const Atlas atlas = load_atlas(theme, tribe);
  const ModelLook look{atlas, theme.optional_table("ghost0", "see-through things are solid")};
  const IndexImage& fade = theme.table("fade0");
  return to_picture(slot ? ContactSheet::square(bank.models[*slot], look, fade, tribe, stage)
                         : ContactSheet::draw(bank, look, fade, tribe, stage),
                    theme.palette());
}

void plan_bank(Plan& plan, int number, const GameFile* near) {
  const std::string folder = fmt::format("models/bank{}/", number);
  const ExtractOptions& options = plan.options;
  const ModelBank& bank = load_bank(plan.game, number, near);
  const auto drawn = [&](const std::string& path, const char* kind, std::optional<int> slot) {
    return plan.png(
        path, kind, [=, &plan](Game& game) { return contact_picture(game, plan, near, number, slot); },
        options.settings({"theme", "tribe", "stage"}));
  };
  const auto json = [&options, number, near](Game& game) {
    return json_product(bank_json(load_bank(game, number, near), optional_shapes(game, near), options));
  };
  plan.add({drawn(folder + "contact.png", "contact-sheet", std::nullopt),
            {folder + "bank.json", "bank", json, options.settings({"tribe", "stage", "gltf"})}});
  for (const Model& model : bank.models) {
    if (!model.is_drawable()) continue;
    Job job{drawn(thumbnail_path(folder + model_stem(model)), "thumbnail", model.slot)};
    plan.add_gltf(
        job, folder + model_stem(model), "model",
        [&plan, near, number, slot = model.slot](Game& game) {
          return model_document(game, plan, near, number, slot);
        },
        options.settings({"theme", "tribe", "stage", "scale"}));
    plan.add(std::move(job));
  }
}

}  // namespace

void plan_models(Plan& plan) {
  std::set<int> planned{-1};
  for (const Format format : {Format::objects, Format::faces, Format::points}) {
    for (const GameFile* file : plan.inputs(format)) {
      const int number = bank_number(*file);
      if (!planned.insert(number).second || !plan.options.may_select(fmt::format("models/bank{}", number)))
        continue;
      plan.game.attempt([&] { plan_bank(plan, number, plan.input(file->name)); });
    }
  }
}

}  // namespace popt
