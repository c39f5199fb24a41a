#include "exporters/assets/themes/tables.hpp"
#include "exporters/assets/themes/themes.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/palette_files.hpp"
#include "exporters/files/png_writer.hpp"
#include "formats/level.hpp"
#include "formats/png.hpp"
#include "lib/game/theme.hpp"
#include "lib/scene/atlas.hpp"
#include "lib/sky/d3d_sky.hpp"

namespace popt {
namespace {

constexpr Size theme_panorama_size{2048, 1024};

Output panorama_output(const Plan& plan, std::string path, const Shared<Picture>& picture) {
  return {std::move(path), "panorama",
          [=, &plan](Game& game) { return encode_panorama_png(picture(game), plan.options.compression); }};
}

/// The panorama, and copies of the pictures that it is made from. Each is decoded once for both.
void plan_d3d_sky(Plan& plan, char letter, const GameFile* near) {
  const std::string folder = fmt::format("themes/{}/", letter);
  std::map<const GameFile*, Shared<Picture>> decoded;
  Job job;
  for (const char part : d3d_sky_parts) {
    const GameFile* file = plan.input(d3d_sky_file(letter, part));
    if (file == nullptr) continue;
    near = file;
    const Shared<Picture> picture([=](Game& game) { return game.parse(*file, parse_png); });
    decoded.emplace(file, picture);
    job.push_back({folder + d3d_picture_name(part), "texture", [=](Game& game) {
                     Product product = encode_png(picture(game), Compression::digest_only);
                     product.bytes = game.parse(*file, to_bytes);
                     return product;
                   }});
  }
  if (near == nullptr) return;
  const Shared<Picture> panorama([=](Game& game) {
    const auto read = [&](const GameFile& file) {
      return decoded.contains(&file) ? decoded.at(&file)(game).to_rgba()
                                     : game.parse(file, parse_png).to_rgba();
    };
    return load_d3d_sky(game, Theme(game, letter, near), read).panorama_picture(theme_panorama_size);
  });
  job.push_back(panorama_output(plan, folder + "sky-panorama-d3d.png", panorama));
  plan.add(std::move(job));
}

/// A strip of made-up land that rises from the sea to a peak, which shows all of a theme's ground.
Picture ground_strip(const Theme& theme) {
  constexpr int cells = 20, rows = 4, tile = 16;
  static const Terrain slope = [] {
    Grid<i16> heights;
    for_each_cell([&](Cell cell) {
      heights[cell] =
          static_cast<i16>(cell.x > 2 && cell.x <= cells + 2 ? 4 * (cell.x - 2) * (cell.x - 2) : 0);
    });
    return derive_terrain(std::move(heights));
  }();
  IndexImage strip(cells * tile, rows * tile);
  for (int i = 0; i < cells * rows; ++i)
    theme.land().bake_tile(slope, {i % cells, i / cells}, tile, &strip.at(i % cells * tile, i / cells * tile),
                           strip.width);
  return to_picture(std::move(strip), theme.palette());
}

/// A picture is made when the file that it shows is an input. Its palette may come from the base game.
void plan_theme(Plan& plan, char letter) {
  const std::string folder = fmt::format("themes/{}/", letter);
  const auto input = [&](std::string_view prefix) {
    return plan.input(fmt::format("{}-{}.dat", prefix, letter));
  };
  const auto picture = [&](std::string_view name, const char* kind, const GameFile* file,
                           const std::function<Picture(const Theme&)>& make) {
    return plan.png(fmt::format("{}{}.png", folder, name), kind,
                    [=](Game& game) { return make(Theme(game, letter, file)); });
  };
  Job job;
  const GameFile* sky = input("sky0") != nullptr ? input("sky0") : input("msky0");
  plan_d3d_sky(plan, letter, sky);
  if (sky != nullptr) {
    const Shared<Picture> panorama([=](Game& game) {
      const Theme theme(game, letter, sky);
      const SkyTexture& texture = theme.sky();
      return CloudSky(texture, theme.palette()).panorama_picture(theme_panorama_size);
    });
    const std::string path = folder + "sky-panorama.png";
    plan.add({panorama_output(plan, path, panorama), plan.thumbnail(path, panorama)});
    job.push_back(picture("sky", "sky", sky, [](const Theme& theme) {
      const SkyTexture& texture = theme.sky();
      return to_picture(texture.indices, theme.palette());
    }));
  }
  if (const GameFile* file = input("pal0")) {
    job.push_back(picture("palette", "palette", file,
                          [](const Theme& theme) { return palette_swatch(theme.palette()); }));
    job.push_back({folder + "palette.gpl", "palette", [=](Game& game) {
                     return text_product(gimp_palette(Theme(game, letter, file).palette(), file->stem()));
                   }});
  }
  for (const ThemeTable& table : theme_tables) {
    if (input(table.prefix) == nullptr) continue;
    job.push_back(picture(
        table.picture, table.keyed ? "atlas" : "table", input(table.prefix), [table](const Theme& theme) {
          const IndexImage& indices = theme.table(table.prefix);
          return to_picture(indices, theme.palette(), table.keyed ? std::optional<u8>(0) : std::nullopt);
        }));
  }
  if (const GameFile* file = input("bl320")) {
    job.push_back(picture("atlas-rgba", "texture", file,
                          [](const Theme& theme) { return load_atlas(theme).picture(index_range()); }));
  }
  const auto is_there = [&](const char* prefix) {
    return plan.game.install().find(fmt::format("{}-{}.dat", prefix, letter)) != nullptr;
  };
  if (input("bigf0") != nullptr && is_there("cliff0") && is_there("disp0"))
    job.push_back(picture("ground", "ground", input("bigf0"), ground_strip));
  if (const GameFile* file = input("disp0")) {
    job.push_back(picture("disp", "table", file, [](const Theme& theme) {
      return grey_picture(
          theme.table("disp0").map([](u8 relief) { return static_cast<u8>(relief + disp_grey_offset); }));
    }));
  }
  plan.add(std::move(job));
}

}  // namespace

void plan_themes(Plan& plan) {
  for (const char letter : theme_letters) {
    if (plan.options.may_select(fmt::format("themes/{}", letter))) plan_theme(plan, letter);
  }
}

}  // namespace popt
