#include "exporters/assets/sprites/bank_edit.hpp"

#include "formats/text.hpp"

namespace popt {

BankEdit::BankEdit(Workbench& bench, const InputRecord& source, const std::string& known, bool needs_original)
    : bench_(bench), index_(nullptr), stand_in_{.name = file_name_of(source)} {
  index_ = bench.source(known, stand_in_.stem() + ".tab");
  const bool is_menu =
      lower_case(source.path).find("fenew/") != std::string::npos || glob_matches("fe*.spr", name());
  path_ = (is_menu ? "data/fenew/" : "data/") + name();
  if (const GameFile* file = needs_original ? &bench.game.require(name()) : bench.game.find(name())) {
    has_original_ = true;
    stand_in_.folder = file->folder;
    before_ = read_sprite_bank(bench.game, *file);
  }
  transparent = spare_index(before_);
  const auto made = bench.made.find(path_);
  // Two banks of one name are exported apart, and the edits of one must not pass for the other's.
  const auto same_bank = [&](const std::string& edit) {
    const InputRecord* other = bench.source(edit, name());
    return other == nullptr || other->digest == source.digest;
  };
  if (!std::ranges::all_of(bench.edits_behind(path_), same_bank) && made != bench.made.end())
    throw FileError(path_, "expected one export of this name to be packed, found two; the first is used");
  if (made == bench.made.end() || bench.edits_behind(path_).empty()) {
    bank_ = before_;
  } else {
    const auto index = bench.made.find(path_.substr(0, path_.rfind('.')) + ".tab");
    bank_ = index_ != nullptr && index != bench.made.end() ? parse_sprite_pair(made->second, index->second)
                                                           : parse_sprite_bank(made->second);
  }
}

const ColourCode& BankEdit::code(int number, bool as_shown, char theme) {
  const SpriteKind kind = sprite_kind(name(), number);
  const std::tuple key(kind, as_shown, theme);
  if (!codes_.contains(key)) {
    ColourCode code{
        .colours = load_sprite_colours(bench_.game, stand_in_, as_shown ? kind : SpriteKind::colour, theme),
        .has_holes = true,
        .transparent = transparent};
    // The lower half of a theme's palette changes with the level, and 255 is no colour.
    if (kind == SpriteKind::colour && sprite_palette_name(name()) == "pal0-T.dat") {
      code.allowed = index_range(128, 254);
      code.allowed[0] = true;
    }
    if (kind == SpriteKind::shade) code.allowed = index_range(0, 63);
    codes_.emplace(key, code);
  }
  return codes_.at(key);
}

Sprite BankEdit::cut(PictureImporter& importer, Rectangle area, int number, const ColourCode& colours) {
  if (std::max(area.width, area.height) > limits::sprite_side)
    fail("expected at most {} pixels a side, found {}x{}", limits::sprite_side, area.width, area.height);
  pixels_ += i64{area.width} * area.height;
  if (pixels_ > 4 * limits::sprite_bank_pixels)
    fail("expected at most {} pixels in all sprites, found more", limits::sprite_bank_pixels);
  return importer.cut(area, colours, number < count_of(before_) ? &before_[number] : nullptr);
}

void BankEdit::put(int number, Sprite sprite, const std::string& path) {
  static const Sprite none;
  const Sprite& old = number < count_of(before_) ? before_[number] : none;
  bench_.settle(path, sprite != old || number >= count_of(before_));
  if (sprite == old && number < count_of(before_)) return;
  bank_.resize(std::max(count_of(bank_), number + 1));
  Sprite& now = bank_[number];
  bool clashes = false;
  if (now == old) {
    now = std::move(sprite);
  } else if (now.size() == old.size() && sprite.size() == old.size()) {
    for (std::size_t i = 0; i < old.pixels.size(); ++i) {
      if (now.pixels[i] == old.pixels[i]) now.pixels[i] = sprite.pixels[i];
      clashes = clashes || (sprite.pixels[i] != old.pixels[i] && sprite.pixels[i] != now.pixels[i]);
    }
  } else {
    clashes = now != sprite;
  }
  if (clashes) clashes_[path].push_back(number);
}

void BankEdit::shorten(int count, const std::string& path) {
  while (count_of(bank_) > count && count_of(bank_) <= count_of(before_) &&
         bank_.back() == before_[bank_.size() - 1]) {
    bank_.pop_back();
    bench_.settle(path, true);
  }
}

void BankEdit::write() {
  for (const auto& [path, numbers] : clashes_) {
    bench_.warn(
        path,
        fmt::format(
            "sprite {}: another file changes the same pixels, and that one is used (sprites like it: {})",
            numbers.front(), numbers.size()));
  }
  if (bank_ == before_ && (!bench_.request.all || bench_.made.contains(path_))) return;
  const Bytes psfb = encode_sprite_bank(bank_);
  parse_sprite_bank(psfb);  // Refuses a bank past the limits, which could not be read back.
  if (index_ == nullptr) return bench_.amend(path_, psfb);
  const SpritePair pair = encode_sprite_pair(bank_, index_->size == 16 * (before_.size() + 1));
  bench_.amend(path_, pair.data);
  bench_.amend(path_.substr(0, path_.rfind('.')) + ".tab", pair.index);
}

const InputRecord* bank_behind(const Workbench& bench, const std::string& output) {
  const InputRecord* bank = bench.source(output, "sprite-bank");
  return bank != nullptr ? bank : bench.source(output, "font");
}

void warn_of_stray_paint(Workbench& bench, const std::string& path, const PictureImporter& sheet,
                         std::span<const Rectangle> places, std::string_view advice) {
  const Image<Rgba>& gaps = sheet.colours();
  IndexImage covered(gaps.size());
  for (const Rectangle& r : places) covered.paste(IndexImage(r.width, r.height, 1), r.x, r.y);
  // A flattened picture has some one colour in its gaps, which is no paint.
  std::map<u32, int> counts;
  for (std::size_t i = 0; i < gaps.pixels.size(); ++i) {
    if (covered.pixels[i] == 0) ++counts[gaps.pixels[i].a == 0 ? 0 : std::bit_cast<u32>(gaps.pixels[i])];
  }
  int total = 0, blank = 0;
  for (const auto& [colour, count] : counts) {
    total += count;
    blank = counts.contains(0) ? counts.at(0) : std::max(blank, count);
  }
  if (total > blank)
    bench.warn(path, fmt::format("{} pixels are painted outside every sprite, and are left out; {}",
                                 total - blank, advice));
}

}  // namespace popt
