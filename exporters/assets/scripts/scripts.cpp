#include "exporters/assets/scripts/scripts.hpp"

#include "formats/script/attributes.hpp"
#include "formats/script/script.hpp"
#include "formats/text.hpp"
#include "formats/thing.hpp"
#include "lib/game/level_files.hpp"

namespace popt {
namespace {

constexpr OutputRule script_outputs[] = {{"scripts/*.scr", pack_scripts, {}, "0.2.0"},
                                         {"scripts/*.json", pack_scripts, {}, "0.2.0"}};

std::optional<Json> describe_script_file(Game& game, const GameFile& file) {
  if (file.format() == Format::computer_attributes) {
    const ComputerAttributes stored = game.parse(file, parse_computer_attributes);
    return Json{
        {"name", field_text(stored.name)}, {"spells", stored.spells}, {"buildings", stored.buildings}};
  }
  if (file.format() != Format::script) return std::nullopt;
  const ScriptText script =
      game.parse(file, [](ByteView bytes) { return decompile_script(parse_script(bytes)); });
  return Json{{"words", script.words},
              {"fields", script.fields},
              {"variables", script.variables},
              {"ifs", script.ifs},
              {"everys", script.everys},
              {"commands", script.commands},
              {"assignments", script.assignments}};
}

/// A script and its attributes share a card.
std::string player_card(const OutputRecord& output) {
  const std::string stem = card_by_stem(output);
  return stem.starts_with("cpatr") ? "cpscr" + stem.substr(5) : stem;
}

/// The game does not read a text, and the binary may be what the text cannot say, so nothing here is an
/// error.
void warn_of_text(Game& game, const GameFile& file, ByteView text, std::string_view where) {
  try {
    for (const std::string& warning : compile_script(text).warnings)
      game.report(Severity::warning, file, fmt::format("{}{}", where, warning));
  } catch (const Error& error) {
    game.report(Severity::warning, file, fmt::format("{}{}", where, error.what()));
  }
}

void check_scripts_of_level(Game& game, const GameFile& file) {
  const std::optional<LevelHeader> header = load_level(game, file).header;
  for (int tribe = 1; header && tribe < std::min<int>(header->tribes, 4); ++tribe) {
    const int number = header->computer_scripts[tribe - 1];
    for (const char* prefix : {"cpscr", "cpatr"}) {
      const std::string name = fmt::format("{}{:03}.dat", prefix, number);
      if (number == 0 || game.find(name, &file) != nullptr) continue;
      game.report(
          Severity::warning, file,
          fmt::format("expected {} for its {} computer player, found no such file", name, tribe_name(tribe)));
      break;
    }
  }
}

void check_scripts(const Plan& plan, Game& game) {
  for (const GameFile* file : plan.inputs(Format::script)) {
    if (!plan.has_outputs_of(*file)) continue;
    game.attempt([&] {
      const ScriptText script =
          game.parse(*file, [](ByteView bytes) { return decompile_script(parse_script(bytes)); });
      warn_of_text(game, *file, as_bytes(script.text), "as text, ");
    });
    const std::string attributes = "cpatr" + file->name.substr(5);
    if (game.find(attributes, file) == nullptr)
      game.report(Severity::warning, *file,
                  fmt::format("expected {} with it, which the game needs, found no such file", attributes));
  }
  for (const GameFile* file : plan.inputs(Format::listed)) {
    if (file->type->name != "script-source" || !plan.options.only.empty()) continue;
    game.attempt([&] {
      const Bytes text = game.parse(*file, to_bytes);
      if (is_typed_text(text)) warn_of_text(game, *file, text, "");  // Screen savers have this extension too.
    });
  }
  for (const GameFile* level : plan.inputs(Format::level)) {
    if (plan.has_outputs_of(*level)) game.attempt([&] { check_scripts_of_level(game, *level); });
  }
}

}  // namespace

constinit const AssetKind scripts_kind{.folder = "scripts",
                                       .outputs = script_outputs,
                                       .plan = plan_scripts,
                                       .describe = describe_script_file,
                                       .counted = "script",
                                       .noun = "script",
                                       .card = player_card,
                                       .check = check_scripts};

}  // namespace popt
