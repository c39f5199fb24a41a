#include "exporters/pipeline/inventory.hpp"

#include "exporters/assets/kinds.hpp"
#include "formats/text.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

constexpr int most_files_in_detail = 4;

std::string entry_text(const Inventory::Entry& entry) {
  const GameFile& file = *entry.file;
  std::string text = fmt::format("{}\n  {:<14} {} ({})\n  {:<14} {} bytes\n", printable(file.path), "format",
                                 file.type->name, file.type->description, "size", file.size);
  if (entry.damaged) text += fmt::format("  {:<14} damaged\n", "status");
  for (auto item = entry.details.begin(); item != entry.details.end(); ++item) {
    if (!item->is_object()) text += fmt::format("  {:<14} {}\n", item.key(), plain_value(*item));
  }
  return text;
}

}  // namespace

Inventory take_inventory(const Install& install) {
  Inventory inventory{.problems = {install.problems().begin(), install.problems().end()}};
  for (const GameFile& file : install.files()) {
    if (file.selected) inventory.entries.push_back({&file});
  }
  const Game shared(install);
  std::mutex mutex;
  parallel_for(count_of(inventory.entries), [&](int i) {
    Inventory::Entry& entry = inventory.entries[i];
    Game game = shared.fork();
    entry.damaged = !game.attempt([&] { entry.details = describe_file(game, *entry.file); });
    const std::scoped_lock lock(mutex);
    inventory.problems.merge(game.trace().problems);
  });
  return inventory;
}

Json inventory_json(const Inventory& inventory) {
  Json files = Json::array();
  for (const auto& [file, details, damaged] : inventory.entries) {
    files.push_back({{"path", file->path},
                     {"size", file->size},
                     {"format", file->type->name},
                     {"description", file->type->description},
                     {"status", damaged                             ? "damaged"
                                : file->format() == Format::unknown ? "unknown"
                                                                    : "known"},
                     {"details", details}});
  }
  return {{"files", files}, {"problems", problems_json(inventory.problems)}};
}

std::string inventory_text(const Inventory& inventory) {
  std::string text;
  if (count_of(inventory.entries) <= most_files_in_detail) {
    for (const Inventory::Entry& entry : inventory.entries) text += entry_text(entry);
    return text;
  }
  struct Tally {
    int files = 0;
    u64 bytes = 0;
    std::string example;
  };
  std::map<std::string_view, Tally> formats;
  std::vector<Described> described;
  std::string unknown;
  for (const Inventory::Entry& entry : inventory.entries) {
    const GameFile& file = *entry.file;
    Tally& tally = formats[file.type->name];
    if (tally.files++ == 0) tally.example = printable(file.path);
    tally.bytes += file.size;
    described.push_back({&file, &entry.details, entry.damaged});
    if (file.format() == Format::unknown) unknown += fmt::format("  {}\n", printable(file.path));
  }
  constexpr std::string_view row = "{:<20} {:>5} {:>10}  {}\n";
  text = fmt::format(row, "Format", "Files", "Size", "For example");
  for (const auto& [name, tally] : formats)
    text += fmt::format(row, name, tally.files, readable_size(tally.bytes), tally.example);
  for (const AssetKind* kind : asset_kinds()) {
    if (kind->summarise != nullptr) text += kind->summarise(described);
  }
  return text + (unknown.empty() ? "" : "\nUnknown files:\n" + unknown);
}

Json problems_json(const std::set<Problem>& problems) {
  Json list = Json::array();
  for (const Problem& problem : problems) {
    list.push_back({{"file", problem.file},
                    {"severity", severity_name(problem.severity)},
                    {"message", problem.message}});
  }
  return list;
}

std::string readable_size(u64 bytes) {
  if (bytes < 1024) return fmt::format("{} B", bytes);
  const double kib = static_cast<double>(bytes) / 1024;
  return kib < 1024 ? fmt::format("{:.1f} KiB", kib) : fmt::format("{:.1f} MiB", kib / 1024);
}

std::string contents_text(const Manifest& manifest) {
  std::map<std::string_view, int> counts;
  for (const auto& [path, output] : manifest.outputs) ++counts[output.kind];
  std::string text;
  for (const AssetKind* kind : asset_kinds()) {
    const int count = kind->counted.empty() ? 0 : counts[kind->counted];
    const std::string folder = std::string(kind->folder) + '/';
    // A kind with none of its main outputs is counted by its files.
    const auto files = count > 0 ? count : std::ranges::count_if(manifest.outputs, [&](const auto& entry) {
      return entry.first.starts_with(folder);
    });
    if (files == 0) continue;
    text += fmt::format("{}{} {}{}{}", text.empty() ? "" : ", ", files, count > 0 ? kind->noun : "file",
                        files == 1 ? "" : "s", count > 0 ? "" : " in " + folder);
  }
  return text;
}

}  // namespace popt
