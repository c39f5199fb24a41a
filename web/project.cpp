#include "web/project.hpp"

#include "exporters/assets/kinds.hpp"
#include "exporters/pipeline/cards.hpp"
#include "lib/support/tree.hpp"

namespace popt::web {
namespace {

std::string kind_folder(std::string_view path) {
  if (path.starts_with("gallery/")) path.remove_prefix(path.find('/') + 1);
  return std::string(path.substr(0, path.find('/')));
}

/// The one kind with this folder, or none.
std::span<const AssetKind* const> kind_in(std::string_view folder) {
  const auto kind = std::ranges::find(asset_kinds(), folder, &AssetKind::folder);
  return asset_kinds().subspan(kind - asset_kinds().begin(), kind != asset_kinds().end() ? 1 : 0);
}

/// A sheet and its layout are packed together, so an edit to either needs both.
std::vector<std::string> with_companions(const std::string& path) {
  const std::string stem = path.substr(0, path.ends_with("-rgba.png") ? path.rfind('-') : path.rfind('.'));
  return {path, stem + ".png", stem + ".json"};
}

/// What the gallery leaves out, such as the sprites of fonts, comes last: every output can be downloaded.
std::vector<Card> all_cards(const AssetKind& kind, const std::map<std::string, OutputRecord>& outputs) {
  std::vector<Card> cards = cards_of(kind, outputs);
  for (const auto& [path, output] : outputs) {
    if (path.starts_with("gallery/") || kind.card == nullptr || !kind.card(output).empty()) continue;
    const std::string name = path.substr(kind.folder.size() + 1, path.rfind('/') - kind.folder.size() - 1);
    if (cards.empty() || cards.back().name != name) cards.push_back({name});
    cards.back().outputs.push_back(&output);
  }
  return cards;
}

}  // namespace

Project::Project(std::vector<fs::path> sources, const fs::path& scratch)
    : sources_(std::move(sources)), work_(scratch / "work"), mod_(scratch / "my-mod") {
  require_known_input(Install({{sources_.at(0)}}));
  open();
}

void Project::open() {
  plan_.reset();
  InstallPaths paths{.inputs = sources_, .overlaid = true};
  if (is_present(mod_)) paths.inputs.insert(paths.inputs.begin(), mod_);
  install_ = std::make_unique<Install>(paths);
  problems = {install_->problems().begin(), install_->problems().end()};
}

Json Project::kinds() {
  Json list = Json::array();
  for (const AssetKind* kind : asset_kinds())
    list.push_back({{"folder", kind->folder}, {"title", kind_title(*kind)}});
  return list;
}

Plan& Project::plan_of(const std::string& folder) {
  constexpr int most_kept = 64;
  if (!plan_ || plan_->options.only[0] != folder || made_ > most_kept) {
    plan_.reset();
    made_ = 0;
    plan_ = std::make_unique<Plan>(*install_, ExtractOptions{.only = {folder, "gallery/" + folder}},
                                   kind_in(folder));
    problems.merge(plan_->game.trace().problems);
  }
  return *plan_;
}

const Output& Project::planned(const std::string& path) {
  if (rule_for(path) != nullptr && path.find('/') != std::string::npos) {
    for (const Job& job : plan_of(kind_folder(path)).jobs) {
      if (const auto output = std::ranges::find(job, path, &Output::path); output != job.end())
        return *output;
    }
  }
  throw UsageError(path + ": expected the path of an output, found none of that name");
}

Json Project::cards(const std::string& folder) {
  const auto kind = kind_in(folder);
  Json list = Json::array();
  if (kind.empty()) return list;
  std::map<std::string, OutputRecord> outputs;
  for (const Job& job : plan_of(folder).jobs) {
    for (const Output& output : job) outputs[output.path] = {output.path, output.kind};
  }
  for (const Card& card : all_cards(*kind[0], outputs)) {
    // A map is far quicker to make than a view.
    const OutputRecord* icon = card.insets.empty() ? card.cover : card.insets.front();
    Json files = Json::array();
    for (const OutputRecord* output : card.outputs)
      files.push_back(
          {{"path", output->path}, {"kind", output->kind}, {"instead", rule_for(output->path)->instead}});
    list.push_back({{"name", card.name},
                    {"icon", icon != nullptr ? small_picture(*icon, outputs) : ""},
                    {"cover", card.cover != nullptr ? card.cover->path : ""},
                    {"files", std::move(files)}});
  }
  return list;
}

Bytes Project::output(const std::string& path, const Settings& settings) {
  if (!settings.empty()) return make_output(*install_, path, ExtractOptions::from(settings)).bytes;
  const Output& output = planned(path);
  ++made_;
  Game game = plan_->game.fork();
  try {
    Bytes bytes = output.make(game).bytes;
    problems.merge(game.trace().problems);
    return bytes;
  } catch (const FileError& error) {
    problems.insert(error.problem);
    throw;
  }
}

const GameFile& Project::file_behind(const std::string& folder) {
  const Output& heights = planned(folder + "/height.png");
  Game game = plan_->game.fork();
  heights.make(game);
  for (const GameFile* file : game.trace().sources) {
    if (file->format() == Format::level || file->format() == Format::saved_game) return *file;
  }
  throw UsageError(folder + ": expected a level or a saved game, found neither");
}

PackResult Project::edit(const std::string& path, const std::optional<Bytes>& bytes) {
  const fs::path file = work_ / path_from(path);
  if (rule_for(path) == nullptr || path.find("..") != std::string::npos)
    throw UsageError(path + ": expected the path of an output, found none of that name");
  remove_entry(file);
  extract(Install({.inputs = sources_, .overlaid = true}), {.only = with_companions(path)}, work_);
  if (bytes) write_file(file, *bytes);
  // An edit that fails takes its last good version out of the mod too, as it would from a download.
  fs::remove_all(mod_);
  PackResult result = pack({work_, mod_, sources_});
  open();
  return result;
}

Bytes Project::mod() const {
  const fs::path zip = fs::path(mod_) += ".zip";
  remove_entry(zip);
  pack({work_, zip, sources_});
  if (!is_present(zip)) throw UsageError("expected an edit that can be packed, found none");
  return read_file(zip);
}

}  // namespace popt::web
