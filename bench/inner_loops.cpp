// The inner loops on the sample game, on one thread, each tuned one beside its plain version.
#include <benchmark/benchmark.h>

#include "exporters/files/png_writer.hpp"
#include "lib/render/frame.hpp"
#include "lib/scene/viewable.hpp"
#include "lib/sky/atmosphere_sky.hpp"
#include "lib/sky/cloud_sky.hpp"
#include "lib/sky/d3d_mesh.hpp"
#include "lib/sky/projection.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

using namespace popt;

namespace {

template <class Work>
void add_case(const char* name, Size pixels, Work work) {
  benchmark::RegisterBenchmark(name, [=](benchmark::State& state) {
    for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(work());
    state.SetItemsProcessed(state.iterations() * pixels.width * pixels.height);
  })->Unit(benchmark::kMillisecond);
}

void run_cases() {
  const Install install({{fs::path(POPT_SAMPLE_GAME)}});
  Game game(install);
  const Viewable level = load_viewable(game, game.require("levl2001.dat"), 0, false);
  const Theme theme(game, level.theme);
  const World world = load_world(game, level.stage, theme);
  const Terrain& terrain = level.stage.terrain;

  IndexImage tiles(map_side * full_tile, full_tile);
  add_case("bake/tuned", tiles.size(), [&] {
    for (int x = 0; x < map_side; ++x)
      world.land.bake_tile(terrain, {x, 50}, full_tile, &tiles.at(x * full_tile, 0), tiles.width);
    return tiles.pixels.data();
  });
  add_case("bake/plain", tiles.size(), [&] {
    for (int y = 0; y < tiles.height; ++y) {
      for (int x = 0; x < tiles.width; ++x)
        tiles.at(x, y) = world.land.texel(terrain, {x / full_tile, 50}, full_tile, x % full_tile, y);
    }
    return tiles.pixels.data();
  });

  const Camera camera(world.views, {{1920, 1080}}, level.stage.start);
  const DrawList list = build_draw_list(world, camera, {});
  IndexImage frame(camera.size());
  add_case("draw_list", camera.size(), [&] { return build_draw_list(world, camera, {}); });
  add_case("rasterizer", camera.size(), [&] {
    paint_indexed(list, world.fade, true, frame);
    return frame.pixels.data();
  });

  const CloudSky clouds(theme.sky(), theme.palette());
  constexpr Size panorama{1024, 512};
  for (const auto& width : {std::pair{"panorama/no_avx", Vectors::plain},
                            {"panorama/avx2", Vectors::avx2},
                            {"panorama/avx512", Vectors::avx512}}) {
    if (width.second > usable_vectors()) continue;
    add_case(width.first, panorama, [&, widest = width.second] {
      limit_vectors(widest);
      Image<Rgb> image = clouds.panorama(panorama);
      limit_vectors(Vectors::avx512);
      return image;
    });
  }
  add_case("panorama/plain", panorama, [&] { return render_sky(clouds, panorama_projection(), panorama); });

  const CloudSky layered = load_d3d_sky(game, Theme(game, 'c'), true);
  const SkyLens lens = default_sky_lens();
  const Size band{camera.size().width, camera.sky_rows()};
  add_case("d3d_band/tuned", band, [&] { return d3d_band(layered, lens, band); });
  add_case("d3d_band/plain", band, [&] { return d3d_band_plain(layered, lens, band); });

  const AtmosphereSky atmosphere(AtmosphereSettings{});
  add_case("atmosphere/tables", {1, 1}, [] { return AtmosphereSky(AtmosphereSettings{}).colour({0, 1, 0}); });
  add_case("atmosphere/panorama", panorama,
           [&] { return render_sky(atmosphere, panorama_projection(), panorama); });

  const Picture land = to_picture(LandPicture(terrain, world.land, full_tile, 0).image(), world.palette);
  add_case("png/fast", land.size, [&] { return encode_png(land, Compression::fast); });
  add_case("png/small", land.size, [&] { return encode_png(land, Compression::small); });
  const Picture sky = clouds.panorama_picture(panorama);
  add_case("png/panorama", panorama, [&] { return encode_panorama_png(sky, Compression::fast); });
  add_case("png/panorama_searched", panorama, [&] { return encode_png(sky, Compression::fast); });
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  with_threads(1, run_cases);
  benchmark::Shutdown();
  return 0;
}
