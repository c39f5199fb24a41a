// popt-frames GAME LEVEL software|d3d [THREADS]
// Flies over a level at 1920x1080. It prints the mean seconds of a frame after the first, and a digest of all
// frames, by which two builds can be compared.
#include <chrono>

#include "exporters/api/popt.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/parallel.hpp"

using namespace popt;

namespace {

void fly(const char* folder, const char* level, bool is_direct3d) {
  const Install install = open_game(path_from(folder));
  Game game(install);
  ViewRequest request;
  request.shot.framing.size = {1920, 1080};
  if (is_direct3d) {
    request.shot.framing.renderer = Renderer::direct3d;
    request.sky.model = SkyModel::d3d;
    request.sky.shrunk = true;
  }
  const View view(game, game.require(level), request);

  // Five seconds of play, over 15 cells and through a quarter of a turn.
  constexpr int frames = 5 * ticks_per_second, world_units_a_frame = cell_world_units / 4;
  const Viewpoint start = view.stage().start;
  ViewShot shot = request.shot;
  std::chrono::duration<double> spent{};
  std::string digests;
  for (int n = 0; n <= frames; ++n) {
    shot.viewpoint = {start.at.moved(0, n * world_units_a_frame),
                      {start.heading.units + n * Angle::turn / 4 / frames}};
    shot.moment.tick = n;
    const auto before = std::chrono::steady_clock::now();
    const Rendered frame = view.frame(shot);
    if (n > 0) spent += std::chrono::steady_clock::now() - before;
    digests += digest_of(frame.picture.data);
  }
  fmt::print("{:.6f} {}\n", spent.count() / frames, digest_of(as_bytes(digests)));
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 4) throw UsageError("expected GAME LEVEL software|d3d [THREADS]");
  keep_freed_memory();
  with_threads(argc > 4 ? std::stoi(argv[4]) : 0,
               [&] { fly(argv[1], argv[2], std::string_view(argv[3]) == "d3d"); });
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 2;
}
