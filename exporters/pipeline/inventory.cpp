#include "exporters/pipeline/inventory.hpp"

#include "exporters/assets/kinds.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

constexpr int most_files_in_detail = 4;

std::string plain_value(const Json& value) {
  if (value.is_null()) return "-";
  std::string text = value.is_string() ? value.get<std::string>() : value.dump();
  // Names come from the files, and must not drive the terminal.
  std::replace_if(
      text.begin(), text.end(), [](char c) { return static_cast<u8>(c) < ' '; }, ' ');
  return text;
}

std::string entry_text(const Inventory::Entry& entry) {
  const GameFile& file = *entry.file;
  std::string text = fmt::format("{}\n  {:<14} {} ({})\n  {:<14} {} bytes\n", file.path, "format",
                                 file.type->name, file.type->description, "size", file.size);
  if (entry.damaged) text += fmt::format("  {:<14} damaged\n", "status");
  for (auto item = entry.details.begin(); item != entry.details.end(); ++item) {
    if (!item->is_object()) text += fmt::format("  {:<14} {}\n", item.key(), plain_value(*item));
  }
  return text;
}

std::string level_table(const Inventory& inventory) {
  std::string text;
  constexpr std::string_view row = "{:<28} {:<8} {:>5} {:>4} {:>6}  {}\n";
  for (const auto& [file, details, damaged] : inventory.entries) {
    if (file->format() != Format::level) continue;
    if (text.empty()) text = "\n" + fmt::format(row, "Level", "Layout", "Theme", "Bank", "Things", "Name");
    const auto column = [&json = details](const char* key) { return plain_value(json.value(key, Json())); };
    text += fmt::format(row, file->path, damaged ? "damaged" : column("layout"), column("theme"),
                        column("object_bank"), column("things"), column("name"));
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
  std::set<char> themes;
  std::string unknown;
  for (const Inventory::Entry& entry : inventory.entries) {
    const GameFile& file = *entry.file;
    Tally& tally = formats[file.type->name];
    if (tally.files++ == 0) tally.example = file.path;
    tally.bytes += file.size;
    if (file.type->name == "palette") themes.insert(theme_of(*file.type, file.name));
    if (file.format() == Format::unknown) unknown += fmt::format("  {}\n", file.path);
  }
  constexpr std::string_view row = "{:<20} {:>5} {:>10}  {}\n";
  text = fmt::format(row, "Format", "Files", "Size", "For example");
  for (const auto& [name, tally] : formats)
    text += fmt::format(row, name, tally.files, readable_size(tally.bytes), tally.example);
  if (!themes.empty())
    text += fmt::format("\n{} themes: {}\n", themes.size(), std::string(themes.begin(), themes.end()));
  return text + level_table(inventory) + (unknown.empty() ? "" : "\nUnknown files:\n" + unknown);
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

}  // namespace popt
