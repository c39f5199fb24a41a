#include "formats/constants.hpp"
#include "formats/language.hpp"
#include "formats/planet.hpp"
#include "formats/sound_bank.hpp"
#include "formats/view_config.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

/// A fading tone whose pitch falls.
Sound drum(std::string name, double hertz) {
  Sound sound{std::move(name)};
  Writer samples;
  for (int i = 0; i < 6000; ++i) {
    const double left = 1 - i / 6000.0;
    samples(static_cast<i16>(20000 * left * left *
                             exact::sin_turns(hertz * i / sound.rate * (0.75 + 0.25 * left))));
  }
  sound.data = samples.bytes;
  return sound;
}

}  // namespace

void add_texts_and_sounds(Files& files) {
  std::vector<std::string> strings(641);
  strings[0] = "Welcome…";
  strings.at(level_title_string(2001).value()) = "The Lagoon";
  strings.at(level_title_string(2002).value()) = "Embers at Dusk";
  files["language/lang00.dat"] = encode_language(strings, CodePage::western);
  files["levels/constant.dat"] = encode_constants(
      {{"P3CONST_START_MANA", 1200, "At the start"}, {"P3CONST_TIDE_%", -5}, {"P3CONST_TIDE_%", 7}}, true);
  files["sound/drums.sdt"] = encode_sound_bank({drum("Low drum", 110), drum("High drum", 240)});
  // One silent frame of MPEG-2 Layer II: a header, and no bits given to any band.
  Sound hush{.name = "Hush", .flags = 0x24, .data = {0xFF, 0xF5, 0x10, 0xC0}};
  hush.data.resize(52);
  files["sound/music.sdt"] = encode_sound_bank({hush});
  files["sound/empty.sf2"] = to_bytes(as_bytes(std::string_view("RIFF\x10\0\0\0sfbkLIST\4\0\0\0INFO", 24)));
  files["data/vconfig0.dat"] = encode_view_config(default_view_config());
  files["data/credits.txt"] = to_bytes(as_bytes("The sample game\r\nGenerated artwork \xB7 2 islands\r\n"));
  files["data/plsdata.dat"] = encode_planet_system({{0, 90, -1, 0, 0, 0, 2}, {1, 15, 0, 200, 45, 1.25, 1}});
  files["data/plssphr.dat"] = encode_planet_sphere(
      {{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}},
       {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {1, 0, 5}, {2, 1, 5}, {3, 2, 5}, {0, 3, 5}}});
}

}  // namespace popt::samples
