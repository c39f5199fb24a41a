#include "exporters/assets/sounds/sounds.hpp"
#include "exporters/assets/sounds/wav.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/json.hpp"
#include "formats/text.hpp"
#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

/// Empty if the sound is not exported. Its number comes first, because names repeat.
std::string sound_file_name(const Sound& sound, int number) {
  if (sound.coding() != SoundCoding::pcm && sound.coding() != SoundCoding::mp2) return "";
  const std::string name = slug(sound.name);
  return fmt::format("{:03}{}{}.{}", number, name.empty() ? "" : "-", name,
                     sound.coding() == SoundCoding::pcm ? "wav" : "mp2");
}

Json sound_bank_json(const std::vector<Sound>& sounds) {
  Json list = Json::array();
  for (const Sound& sound : sounds) list.push_back(sound_json(sound, count_of(list)));
  return {{"sounds", list}};
}

void plan_sound_bank(Plan& plan, const GameFile& file, const std::string& folder) {
  Job job{{folder + "/bank.json", "data",
           [&file](Game& game) { return json_product(sound_bank_json(load_sounds(game, file))); }}};
  const std::vector<Sound>& sounds = load_sounds(plan.game, file);
  for (int i = 0; i < count_of(sounds); ++i) {
    const std::string name = sound_file_name(sounds[i], i);
    if (name.empty()) continue;
    job.push_back({fmt::format("{}/{}", folder, name), "sound", [&file, i](Game& game) {
                     const Sound& sound = load_sounds(game, file)[i];
                     Product product =
                         binary_product(sound.coding() == SoundCoding::pcm ? encode_wav(sound) : sound.data);
                     product.title = sound.name;
                     return product;
                   }});
  }
  plan.add(std::move(job));
}

}  // namespace

Json sound_json(const Sound& sound, int number) {
  constexpr std::string_view codings[] = {"pcm", "mp2", "dummy", "unknown", "damaged"};
  return {{"number", number},
          {"name", sound.name},
          {"file", name_or_null(sound_file_name(sound, number))},
          {"coding", codings[static_cast<int>(sound.coding())]},
          {"rate", sound.rate},
          {"bits", sound.bits},
          {"channels", sound.channels()},
          {"bytes", sound.data.size()},
          {"loop_start", sound.loop_start},
          {"loop_end", sound.loop_end}};
}

void plan_sounds(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::copy)) {
    if (file->type->name == "soundfont") plan.add_copy("sounds", "soundfont", *file);
  }
  for (const GameFile* file : plan.inputs(Format::sound_bank)) {
    const std::string folder = plan.claim("sounds", *file);
    if (plan.options.may_select(folder)) plan.game.attempt([&] { plan_sound_bank(plan, *file, folder); });
  }
}

}  // namespace popt
