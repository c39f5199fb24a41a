#include <fmt/format.h>

#include "cli/extract.hpp"
#include "cli/extract_options.hpp"
#include "formats/text.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

struct Conversion {
  fs::path mod;
  std::string name;
  ExitCode code = bad_usage;
  std::string written = "-", unchanged = "-";
  std::vector<std::string> log = {};
};

/// Other archives are listed too, so that the table says to unpack them.
std::vector<Conversion> list_mods(const fs::path& folder, const fs::path& out) {
  std::vector<Conversion> mods;
  std::set<std::string> names;
  for (const Listed& entry : list_folder(folder)) {
    const std::string extension = lower_case(path_text(entry.path.extension()));
    const bool is_archive =
        entry.kind == Entry::file && (extension == ".zip" || extension == ".rar" || extension == ".7z");
    if (entry.name.starts_with('.') || entry.name == "__MACOSX" ||
        (!is_archive && entry.kind != Entry::folder) || real_path(entry.path) == real_path(out))
      continue;
    const std::string plain = is_archive ? path_text(entry.path.stem()) : entry.name;
    std::string name = plain;
    for (int n = 2; !names.insert(lower_case(name)).second; ++n) name = fmt::format("{}~{}", plain, n);
    mods.push_back({entry.path, name});
  }
  return mods;
}

void convert(Conversion& mod, ExtractArguments arguments, Common common) {
  const fs::path out = path_from(arguments.folder);
  common.log = &mod.log;
  arguments.inputs = {std::string(as_text(memory_of(mod.mod.u8string())))};
  arguments.folder += "/" + mod.name;
  try {
    const auto [code, result] = run_extract(arguments, common);
    std::tie(mod.code, mod.written, mod.unchanged) =
        std::tuple(code, std::to_string(result.written), std::to_string(result.up_to_date));
  } catch (const std::exception& error) {
    common.complain(fmt::format("error: {}", error.what()));
  }
  write_file(out / path_from(mod.name + ".log"), as_bytes(fmt::format("{}\n", fmt::join(mod.log, "\n"))));
}

void print_table(const std::vector<Conversion>& mods) {
  constexpr std::string_view row = "{:<28} {:<7} {:>8} {:>10} {:>7} {:>9}  {}",
                             results[] = {"ok", "partial", "failed"}, error = "error: ";
  print_line(fmt::format(row, "Mod", "Result", "Written", "Unchanged", "Errors", "Warnings", "First error"));
  for (const Conversion& mod : mods) {
    const auto starts = [](std::string_view word) {
      return [word](const std::string& line) { return line.starts_with(word); };
    };
    const auto first = std::ranges::find_if(mod.log, starts(error));
    print_line(fmt::format(row, mod.name, results[mod.code], mod.written, mod.unchanged,
                           std::ranges::count_if(mod.log, starts(error)),
                           std::ranges::count_if(mod.log, starts("warning: ")),
                           first != mod.log.end() ? first->substr(error.size()) : ""));
  }
}

ExitCode convert_all(const std::string& folder, const ExtractArguments& arguments, const Common& common) {
  const fs::path found = find_in_any_case(path_from(folder)), out = path_from(arguments.folder);
  if (disk_entry(found) != Entry::folder)
    throw UsageError(folder + ": expected a folder of mods, found none");
  if (arguments.folder.empty()) throw UsageError("-o: expected a folder, found an empty name");
  std::vector<Conversion> mods = list_mods(found, out);
  if (mods.empty()) throw UsageError(folder + ": expected a folder or a .zip for each mod in it, found none");
  const Install games(common.paths({}));  // A wrong --game is said once.
  parallel_in_order(count_of(mods), [&](int i) { convert(mods[i], arguments, common); });
  print_table(mods);
  const auto clean = std::ranges::count(mods, done, &Conversion::code);
  print_line(fmt::format("{} of {} mods converted cleanly. The logs are in {}.", clean, mods.size(),
                         path_text(real_path(out))));
  return clean == count_of(mods) ? done : bad_input;
}

}  // namespace

Action convert_all_command(CLI::App& app) {
  const auto arguments = std::make_shared<ExtractArguments>();
  const auto folder = std::make_shared<std::string>();
  app.add_option("MODS", *folder, "A folder with a subfolder or a .zip for each mod")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", arguments->folder,
                 "Each mod goes into OUT/NAME, and its messages into OUT/NAME.log (default: extracted)")
      ->type_name("OUT");
  app.add_flag("--force", arguments->force, "Redo everything, and overwrite edited files");
  add_extract_options(app, arguments->options);
  return [folder, arguments](const Common& common) { return convert_all(*folder, *arguments, common); };
}

}  // namespace popt::cli
