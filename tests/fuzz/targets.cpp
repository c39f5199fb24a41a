#include "tests/fuzz/targets.hpp"

#include "exporters/assets/levels/level_import.hpp"
#include "exporters/assets/levels/level_json.hpp"
#include "exporters/assets/levels/level_scene.hpp"
#include "exporters/assets/models/model_adder.hpp"
#include "exporters/assets/models/model_import.hpp"
#include "exporters/assets/sounds/wav.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/palette_files.hpp"
#include "exporters/files/picture_reader.hpp"
#include "exporters/files/png_writer.hpp"
#include "exporters/files/wav_reader.hpp"
#include "exporters/pipeline/manifest.hpp"
#include "formats/bitmap_font.hpp"
#include "formats/constants.hpp"
#include "formats/language.hpp"
#include "formats/planet.hpp"
#include "formats/png.hpp"
#include "formats/script/attributes.hpp"
#include "formats/script/script.hpp"
#include "formats/sky_lens.hpp"
#include "formats/sound_bank.hpp"
#include "formats/table.hpp"
#include "lib/render/contact_sheet.hpp"
#include "lib/render/frame.hpp"
#include "lib/scene/font.hpp"
#include "lib/scene/saved_stage.hpp"
#include "lib/sky/game_skies.hpp"
#include "lib/sky/mesh_sky.hpp"
#include "lib/sky/projection.hpp"

namespace popt::test {
namespace {

Game sample_files() {
  static const Install install({{fs::path(POPT_SAMPLE_GAME)}});
  static const Game game(install);
  return game.fork();
}

Bytes seed(const std::string& name) { return read_file(sample_files().require(name).location); }

void require(bool holds) {
  if (!holds) throw std::logic_error("encoding and parsing again changed it");
}

template <class Parse, class Encode>
auto round_trip(ByteView bytes, Parse parse, Encode encode) {
  auto value = parse(bytes);
  const Bytes encoded = encode(value);
  try {
    if constexpr (std::equality_comparable<decltype(value)>) require(parse(encoded) == value);
    require(encode(parse(encoded)) == encoded);
  } catch (const Error& error) {
    throw std::logic_error(fmt::format("its own encoding is refused: {}", error.what()));
  }
  return value;
}

template <class Parse, class Encode>
FuzzTarget codec(std::string name, std::vector<Bytes> seeds, Parse parse, Encode encode) {
  return {std::move(name), std::move(seeds), [=](ByteView bytes) { round_trip(bytes, parse, encode); }};
}

/// Several files in one input, each after its size.
Bytes joined(std::initializer_list<Bytes> files) {
  Writer out;
  for (const Bytes& file : files) out(static_cast<u32>(file.size()), file);
  return out.bytes;
}
ByteView next_file(Reader& in) { return in.take(in.read<u32>()); }

void render_stage(Game& game, const Stage& stage, const ViewConfig& views, int variety) {
  const Theme theme(game, 'c');
  World world = load_world(game, stage, theme);
  world.views = views;
  const Zoom zoom{std::array{ViewSlot::normal, ViewSlot::high, ViewSlot::close, ViewSlot::top}[variety & 3]};
  ViewShot{
      stage.start,
      {{96, 64}, zoom, (variety & 12) != 0, 1, (variety & 64) != 0 ? Renderer::direct3d : Renderer::software},
      {variety},
      (variety & 48) == 48}
      .render(world, software_sky(theme, SkyMode::clouds).get());
}

int variety_of(ByteView bytes) { return bytes.empty() ? 0 : bytes[bytes.size() / 2] ^ bytes.back(); }

void fuzz_render_level(ByteView bytes) {
  Game game = sample_files();
  const Level level = parse_level(bytes);
  const Stage stage = load_stage(game, game.require("levl2002.dat"), level, false);
  render_stage(game, stage, default_view_config(), variety_of(bytes));
  if (variety_of(bytes) % 8 == 0) gltf::level_scene(game, Theme(game, 'c'), level, stage, {});
}

void fuzz_object_bank(ByteView bytes) {
  Reader in(bytes);
  const ObjectBank files{round_trip(next_file(in), parse_objects, encode_objects),
                         round_trip(next_file(in), parse_faces, encode_faces),
                         round_trip(next_file(in), parse_points, encode_points)};
  const ModelBank bank = assemble_bank(2, files, std::array{Morph{45, {{46, 3}, {47, 2}}}});
  Game game = sample_files();
  const Theme theme(game, 'c');
  const Atlas atlas = load_atlas(theme);
  const Level level = parse_level(seed("levl2002.dat"));
  Stage stage{derive_terrain(level.heights),
              {level.slots[0].position},
              {},
              &bank,
              place_things(level, bank, parse_shapes(seed("shapes.dat")))};
  stage.placements.resize(std::min<std::size_t>(stage.placements.size(), 12));
  render_stage(game, stage, default_view_config(), 4);
  gltf::Document document;
  gltf::ModelAdder adder(document, bank, "atlas");
  for (const Placement& placed : stage.placements) {
    ContactSheet::square(*placed.model, {atlas}, theme.table("fade0"), 1, variety_of(bytes) % 5);
    adder.add({}, {placed.model, &atlas});
  }
}

void fuzz_portal(ByteView bytes) {
  const Portal portal(bytes);
  const Region region = parse_region(portal.record(region_id));
  if (region.groups.empty()) return;
  const SkyModels models(portal, region.groups[0]);
  render_sky(MeshSky(models, evaluate_day(region.groups[0], 0.4), 1, true), panorama_projection(), {8, 4});
}

void fuzz_person_animations(ByteView bytes) {
  Reader in(bytes);
  const auto starts = round_trip(next_file(in), parse_animation_starts, encode_animation_starts);
  const auto frames = round_trip(next_file(in), parse_animation_frames, encode_animation_frames);
  const auto elements = round_trip(next_file(in), parse_animation_elements, encode_animation_elements);
  for (const AnimationStart& start : starts) {
    for (const int frame : frame_ring(frames, start.frame)) element_chain(elements, frames[frame].element);
  }
}

/// A script that can be decompiled has a text that compiles to the same statements.
void check_script(const Script& script) {
  const std::string text = decompile_script(script).text;
  require(decompile_script(compile_script(as_bytes(text)).script).text == text);
}

std::vector<FuzzTarget> game_targets() {
  const auto western = [](auto function) {
    return [=](const auto& input) { return function(input, CodePage::western); };
  };
  return {
      codec("palette", {seed("pal0-c.dat")}, parse_palette, encode_palette),
      codec(
          "table", {seed("cliff0-c.dat")}, [](ByteView bytes) { return parse_table(bytes, cliff_size); },
          encode_table),
      codec("sky_texture", {seed("sky0-c.dat")}, parse_sky_texture, encode_sky_texture),
      codec("sky_lens", {encode_sky_lens(default_sky_lens())}, parse_sky_lens, encode_sky_lens),
      {"view_config",
       {encode_view_config(default_view_config())},
       [](ByteView bytes) {
         Game game = sample_files();
         static const Stage stage =
             load_stage(game, game.require("levl2002.dat"), parse_level(seed("levl2002.dat")), false);
         render_stage(game, stage, round_trip(bytes, parse_view_config, encode_view_config),
                      variety_of(bytes) & 15);
       }},
      codec(
          "level", {seed("levl2002.dat"), seed("levl2001.dat")},
          [](ByteView bytes) {
            Level level = parse_level(bytes);
            level.missing_things = 0;
            return level;
          },
          encode_level),
      codec("level_header", {seed("levl2001.hdr")}, parse_level_header, encode_level_header),
      codec("level_note", {seed("levl2001.inf")}, parse_level_note, encode_level_note),
      codec("version_stamp", {seed("levl2001.ver")}, parse_version_stamp, encode_version_stamp),
      {"render_level", {seed("levl2002.dat")}, fuzz_render_level},
      {"saved_game",
       {encode_saved_game({}), seed("savgam00.l01")},
       [](ByteView bytes) {
         const SavedGame save = round_trip(bytes, parse_saved_game, encode_saved_game);
         Game game = sample_files();
         render_stage(game, load_saved_stage(game, game.require("savgam00.l01"), save, false),
                      default_view_config(), 4);
       }},
      {"object_bank",
       {joined({seed("objs0-2.dat"), seed("facs0-2.dat"), seed("pnts0-2.dat")})},
       fuzz_object_bank},
      codec("morphs", {seed("morph0-2.dat")}, parse_morphs, encode_morphs),
      codec("shapes", {seed("shapes.dat")}, parse_shapes, encode_shapes),
      codec("tile_animations", {seed("anibl0-0.dat")}, parse_tile_animations, encode_tile_animations),
      {"sprite_bank",
       {seed("hspr0-0.dat"), seed("f00t4-0.dat")},
       [](ByteView bytes) {
         const SpriteBank bank = round_trip(bytes, parse_sprite_bank, encode_sprite_bank);
         SheetLayout(bank).draw(bank);
         Font(bank, "f00t6-0.dat").draw("A\né?");
       }},
      {"sprite_pair",
       {joined({seed("shad0-0.dat"), seed("shad0-0.tab")})},
       [](ByteView bytes) {
         round_trip(
             bytes,
             [](ByteView both) {
               Reader in(both);
               const ByteView data = next_file(in);
               return parse_sprite_pair(data, next_file(in));
             },
             [](const SpriteBank& bank) {
               const SpritePair pair = encode_sprite_pair(bank, false);
               return joined({pair.data, pair.index});
             });
       }},
      {"person_animations",
       {joined({seed("vstart-0.ani"), seed("vfra-0.ani"), seed("vele-0.ani")})},
       fuzz_person_animations},
      codec(
          "bitmap_font", {Bytes(215136, 0x50)}, [](ByteView bytes) { return parse_bitmap_font(bytes, 12); },
          encode_bitmap_font),
      codec(
          "sound_bank",
          {encode_sound_bank({{.name = "a", .data = {1, 2, 3, 4}}, {.flags = 0x25, .data = {5}}}),
           seed("drums.sdt")},
          [](ByteView bytes) {
            std::vector<Sound> sounds = parse_sound_bank(bytes);
            std::erase_if(sounds, [](const Sound& sound) { return !sound.damage.empty(); });
            return sounds;
          },
          encode_sound_bank),
      codec("language", {seed("lang00.dat")}, western(parse_language), western(encode_language)),
      {"constants",
       {seed("constant.dat"), to_bytes(as_bytes("A = 1 // b\n# c\n"))},
       [](ByteView bytes) { text_product(parse_constants(bytes).text); }},
      {"script",
       {seed("cpscr001.dat")},
       [](ByteView bytes) { check_script(round_trip(bytes, parse_script, encode_script)); }},
      codec("computer_attributes", {seed("cpatr001.dat")}, parse_computer_attributes,
            encode_computer_attributes),
      codec("planet_map", {seed("bl320-c.dat")}, parse_planet_map, encode_planet_map),
      codec("planet_system", {seed("plsdata.dat")}, parse_planet_system, encode_planet_system),
      codec("planet_sphere", {seed("plssphr.dat")}, parse_planet_sphere, encode_planet_sphere),
  };
}

/// What `pack` reads.
std::vector<FuzzTarget> import_targets() {
  Game game = sample_files();
  const ModelBank& bank = load_bank(game, 2);
  const Atlas atlas = load_atlas(Theme(game, 'c'));
  gltf::Document document;
  gltf::ModelAdder(document, bank, "atlas").add({"head"}, {&bank.models[45], &atlas});
  document.images.clear();
  for (gltf::Material& material : document.materials) material.image = -1;
  Level level = parse_level(seed("levl2002.dat"));
  level.slots.resize(8);
  return {
      {"gimp_palette", {to_bytes(as_bytes(gimp_palette(Palette{}, "black")))}, parse_gimp_palette},
      {"script_text",
       {to_bytes(as_bytes(decompile_script(parse_script(seed("cpscr001.dat"))).text)),
        to_bytes(as_bytes(
            "//! slots\nCOMPUTER_PLAYER 1 BEGIN IF (((A<1)&&(USER_3>2))||(A==4)) BEGIN /**/ END ENDIF END"))},
       [](ByteView bytes) { check_script(compile_script(bytes).script); }},
      {"wav",
       {encode_wav({.rate = 44100, .flags = 3, .loop_start = 4, .loop_end = 40, .data = Bytes(64, 7)})},
       [](ByteView bytes) { convert_audio(parse_wav(bytes), 22050, 1); }},
      {"picture", {seed("tst1.bmp")}, [](ByteView bytes) { parse_picture(bytes).to_rgba(); }},
      {"level_json",
       {json_product(level_json(level, {.roll = {3, 4}})).bytes},
       [](ByteView bytes) {
         const Json json = parse_json(bytes);
         const Level imported = import_level(JsonValue(json), {.tail = Bytes(150)});
         require(parse_level(encode_level(imported)).things() == imported.things());
       }},
      {"gltf_model",
       {gltf::encode_glb(document, Compression::fast).bytes},
       [&bank](ByteView bytes) {
         ImportedModel model =
             import_model(gltf::read_triangles(bytes, POPT_SAMPLE_GAME), bank, bank.models[45], 1, 0, false);
         model.record.first_face = model.record.first_point = 1;
         require(assemble_bank(2, {{model.record}, model.faces, model.points}, {}).damaged.empty());
         glb_digest(bytes);
       }},
  };
}

std::vector<FuzzTarget> other_targets() {
  const Bytes container = seed("client_portal.dat");
  const Portal portal(container);
  Manifest manifest{.inputs = {{"a", {"a", 1, "0"}}},
                    .outputs = {{"b/c", {"b/c", "d", {"a"}, "1", "t", {{"scale", "2"}}}}},
                    .problems = {{"a", "e"}}};
  return {
      {"png",
       {seed("dsky0-cb.png"),
        encode_apng(
            2, [](int) { return to_picture(IndexImage(3, 2), Palette{}, 0); }, 12, Compression::small)
            .bytes},
       [](ByteView bytes) { parse_png_frames(bytes).back().to_rgba(); }},
      {"portal", {container}, fuzz_portal},
      {"region",
       {portal.record(region_id)},
       [](ByteView bytes) {
         const Region region = round_trip(bytes, parse_region, encode_region);
         for (const DayGroup& group : region.groups) evaluate_day(group, date_at(region.calendar, 1e4).time);
       }},
      codec("portal_mesh", {portal.record(0x01000002)}, parse_portal_mesh, encode_portal_mesh),
      codec("portal_setup", {encode_portal_setup(1, {{2}, {3}})}, parse_portal_setup,
            [](const auto& parts) { return encode_portal_setup(1, parts); }),
      {"portal_texture",
       {joined({portal.record(0x08000001), portal.record(0x05000001), encode_portal_palette(1, {1, 2}),
                encode_portal_image({1, {4, 4}, 0x35545844, Bytes(64)})})},
       [](ByteView bytes) {
         Reader in(bytes);
         round_trip(next_file(in), parse_portal_surface, encode_portal_surface);
         round_trip(next_file(in), parse_portal_texture,
                    [](const auto& ids) { return encode_portal_texture(1, ids); });
         const auto colours = round_trip(next_file(in), parse_portal_palette,
                                         [](const auto& list) { return encode_portal_palette(1, list); });
         round_trip(next_file(in), parse_portal_image, encode_portal_image).decode(colours, true);
       }},
      codec("manifest", {to_bytes(as_bytes(encode_manifest(manifest)))}, parse_manifest,
            [](const Manifest& m) { return to_bytes(as_bytes(encode_manifest(m))); }),
  };
}

}  // namespace

const std::vector<FuzzTarget>& fuzz_targets() {
  static const std::vector<FuzzTarget> targets = [] {
    std::vector<FuzzTarget> all = game_targets();
    for (FuzzTarget& target : other_targets()) all.push_back(std::move(target));
    for (FuzzTarget& target : import_targets()) all.push_back(std::move(target));
    return all;
  }();
  return targets;
}

}  // namespace popt::test
