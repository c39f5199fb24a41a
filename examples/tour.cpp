// Every call of docs/library.md, in turn: tour GAME FOLDER
#include <cstdio>
#include <popt/popt.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw popt::UsageError("usage: tour GAME FOLDER");
  const popt::fs::path folder = argv[2];

  const popt::Install game = popt::open_game(argv[1]);
  fmt::print("{} files\n", popt::take_inventory(game).entries.size());
  for (const std::string& path : popt::list_outputs(game, {.only = {"levels/*/level.json"}})) {
    const popt::Json level = popt::parse_json(popt::make_output(game, path).bytes);
    fmt::print("{}: {} things\n", path, level["things"].size());
  }

  popt::write_png(folder / "view.png", popt::render_view(game, "levl2001.dat", {.heading = 90}).picture);
  popt::write_png(folder / "sky.png", popt::render_sky(game, 'c').picture);

  popt::extract(game, {.only = {"levels/levl2001"}}, folder / "work");
  if (!popt::verify(game, {.manifest = folder / "work/manifest.json"}).passed()) return 1;

  const popt::fs::path file = folder / "work/levels/levl2001/level.json";
  popt::Json level = popt::parse_json(popt::read_file(file));
  level["name"] = "Renamed";
  popt::write_file(file, popt::as_bytes(level.dump(2)));
  for (const popt::Difference& edit : popt::verify(folder / "work").differences)
    fmt::print("{}\n", popt::difference_line(edit));
  for (const std::string& path : popt::pack({folder / "work", folder / "mod", {argv[1]}}).written)
    fmt::print("packed {}\n", path);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
