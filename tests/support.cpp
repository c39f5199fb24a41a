#include "tests/support.hpp"

#include "lib/game/level_files.hpp"

namespace popt::test {
namespace {

struct OpenGame {
  explicit OpenGame(const InstallPaths& paths) : install(paths) {}
  Install install;
  Game game{install};
};

}  // namespace

fs::path corpus_path(std::string_view relative) {
  const char* corpus = std::getenv("POPT_CORPUS");
  return fs::path(corpus != nullptr ? corpus : "") / relative;
}

Game& winter() {
  static OpenGame open({{corpus_path("winter")}});
  return open.game;
}

Game& spring() {
  static OpenGame open({{corpus_path("spring")}, {corpus_path("winter")}});
  return open.game;
}

Game& sample() {
  static OpenGame open({{fs::path(POPT_SAMPLE_GAME)}});
  return open.game;
}

Bytes file_bytes(Game& game, const std::string& name) { return game.install().read(game.require(name)); }

Level level_of(Game& game, int number) {
  return load_level(game, game.require(fmt::format("levl{}.dat", number)));
}

Theme theme_of(Game& game, const Level& level) {
  return {game, theme_letters.at(level.header.value().theme)};
}

int difference(Rgb a, Rgb b) {
  return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

double difference(Colour a, Colour b) {
  const Colour d = (a - b).map([](double x) { return std::isnan(x) ? 1e30 : std::abs(x); });
  return std::max({d.r, d.g, d.b});
}

Bytes Random::bytes(std::size_t count) {
  Bytes result(count);
  for (u8& byte : result) byte = static_cast<u8>(engine_());
  return result;
}

IndexImage Random::image(Size size) {
  IndexImage result(size);
  result.pixels = bytes(result.pixels.size());
  return result;
}

}  // namespace popt::test
