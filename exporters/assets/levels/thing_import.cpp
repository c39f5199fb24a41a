#include "exporters/assets/levels/thing_import.hpp"

#include <charconv>

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// A number of a thing that level.json also spells out in a word.
struct Spelling {
  const char *number_key, *word_key;
  int low, high;
  std::function<std::string_view(int)> word_of;
};

class ThingReader {
 public:
  ThingReader(const JsonValue& json, const Thing* before, const Level& base)
      : json_(json), before_(before), base_(base) {}

  /// Nothing for a new thing with a bad value.
  std::optional<Thing> read() {
    Thing thing = before_ != nullptr ? *before_ : Thing{.owner = -1};
    const auto type = number_or_word(
        {"type", "type_name", 1, 255, [](int n) { return thing_type_name(static_cast<ThingType>(n)); }},
        [](const Thing& other) { return static_cast<int>(other.type); }, true);
    if (type) thing.type = static_cast<ThingType>(*type);
    kind_ = thing.type;
    const auto model = number_or_word(
        {"model", "name", 0, 255, [&](int n) { return thing_model_name(thing.type, n); }},
        [](const Thing& other) { return int{other.model}; }, true);
    if (model) thing.model = static_cast<u8>(*model);
    const bool owned = thing.type <= ThingType::vehicle && !thing.is(ThingType::person, models::wildman);
    const auto owner = number_or_word(
        {"owner", "tribe", -128, 127, tribe_name}, [](const Thing& other) { return int{other.owner}; },
        owned);
    if (owner) thing.owner = static_cast<i8>(*owner);
    member("x", true, [&](const JsonValue& value) { thing.position.x = value.as<u16>(); });
    member("z", true, [&](const JsonValue& value) { thing.position.z = value.as<u16>(); });
    read_data(thing);
    return is_bad_ && before_ == nullptr ? std::nullopt : std::optional(thing);
  }

 private:
  /// Whether it is there and good.
  bool member(const std::string& key, bool needed, const std::function<void(const JsonValue&)>& read) {
    if (json_.with(key, read)) return true;
    if (json_.has(key)) {
      is_bad_ = true;
    } else if (needed) {
      is_bad_ = true;
      json_.miss(key);
    }
    return false;
  }

  void read_data(Thing& thing) {
    const Thing old = thing;
    thing.data = {};
    if (!member("unknown", false, [&](const JsonValue& value) { read_hex(value, thing.data); }) &&
        json_.has("unknown"))
      thing.data = old.data;
    for (const ThingField& field : thing_fields(thing)) {
      const std::string key(field.name);
      const bool good = member(key, false, [&](const JsonValue& value) {
        const std::vector<JsonValue> items = field.count == 1 ? std::vector{value} : value.items();
        if (count_of(items) > field.count) value.refuse(fmt::format("a list of at most {}", field.count));
        for (int i = 0; i < count_of(items); ++i)
          thing.set(field, items[i].integer(field.lowest(), field.highest()), i);
      });
      for (int i = 0; !good && json_.has(key) && i < field.count; ++i) thing.set(field, old.get(field, i), i);
    }
  }

  /// Where the two disagree, the one that was edited holds.
  std::optional<int> number_or_word(const Spelling& spelling,
                                    const std::function<int(const Thing&)>& number_of, bool needed) {
    std::optional<int> number;
    member(spelling.number_key, needed && !json_.has(spelling.word_key), [&](const JsonValue& value) {
      number = static_cast<int>(value.integer(spelling.low, spelling.high));
    });
    member(spelling.word_key, false, [&](const JsonValue& value) {
      const std::string word = slug(value.text());
      const auto says = [&](int n) { return slug(spelling.word_of(n)) == word; };
      if (number && says(*number)) return;
      const int unknown = spelling.low - 1,
                was = number ? earlier_number(*number, says, number_of).value_or(unknown) : unknown;
      // A model's name goes stale when the type changes, too.
      const bool stale = before_ != nullptr && slug(thing_model_name(before_->type, before_->model)) == word;
      if (number && (stale || (was != unknown && says(was)))) return;
      if (number && was != *number)
        return value.warn(fmt::format("disagrees with \"{}\": {}, which is used; give one of them",
                                      spelling.number_key, *number));
      number = number_for(value, spelling, says);
    });
    return number;
  }

  static int number_for(const JsonValue& value, const Spelling& spelling,
                        const std::function<bool(int)>& says) {
    std::vector<std::string> words;
    for (int n = std::max(spelling.low, -1); n <= spelling.high; ++n) {
      if (spelling.word_of(n).empty()) continue;
      if (says(n)) return n;
      words.emplace_back(spelling.word_of(n));
    }
    const std::string nearest = nearest_name(value.text(), words);
    value.refuse(nearest.empty() ? "a name from docs/formats/levels.md"
                                 : fmt::format("a name such as \"{}\"", nearest));
  }

  /// What the number was before the edit. A new thing is taken for a copy of another, if only one kind fits.
  std::optional<int> earlier_number(int number, const std::function<bool(int)>& says,
                                    const std::function<int(const Thing&)>& number_of) const {
    if (before_ != nullptr) return number_of(*before_);
    std::set<int> candidates;
    for (const Thing& other : base_.slots) {
      const int n = number_of(other);
      if (other.type != ThingType::none && (kind_ == ThingType::none || other.type == kind_) &&
          (n == number || says(n)))
        candidates.insert(n);
    }
    return candidates == std::set{number} ? std::optional(number) : std::nullopt;
  }

  const JsonValue& json_;
  const Thing* before_;
  const Level& base_;
  ThingType kind_ = ThingType::none;
  bool is_bad_ = false;
};

}  // namespace

void read_hex(const JsonValue& value, std::span<u8> bytes) {
  const std::string text = value.text();
  std::fill(bytes.begin(), bytes.end(), 0);
  for (std::size_t i = 0; i < text.size(); i += 2) {
    if (text.size() % 2 != 0 || text.size() > 2 * bytes.size() ||
        std::from_chars(&text[i], &text[i] + 2, bytes[i / 2], 16).ptr != &text[i] + 2) {
      value.refuse(fmt::format("at most {} bytes in hexadecimal", bytes.size()));
    }
  }
}

void import_things(const JsonValue& json, Cell roll, Level& level) {
  const int most = level.layout == LevelLayout::classic ? Level::classic_slots : limits::level_things;
  std::optional<int> slots;
  json.with("slots", [&](const JsonValue& value) { slots = static_cast<int>(value.integer(0, most)); });
  json.with("things", [&](const JsonValue& list) {
    const Level base = level;
    const std::vector<JsonValue> items = list.items();
    std::map<int, Thing> things;
    bool has_strays = false;
    // A thing with no slot goes after all the others, so that no trigger's link changes its meaning.
    int last = base.things().empty() ? 0 : base.things().back().slot;
    for (const bool numbered : {true, false}) {
      for (const JsonValue& item : items) {
        if (item.has("slot") != numbered) continue;
        const bool placed = item.attempt([&] {
          const int slot = numbered ? static_cast<int>(item["slot"].integer(1, most)) : last + 1;
          if (slot > most || !item.json().is_object())
            item.refuse(fmt::format("one of at most {} things", most));
          if (things.contains(slot))
            item["slot"].refuse("a slot that no other thing has (leave it out to get a new one)");
          const std::optional<Thing> before =
              base.thing(slot) != nullptr ? std::optional(base.thing(slot)->rolled(roll)) : std::nullopt;
          if (const auto thing = ThingReader(item, before ? &*before : nullptr, base).read()) {
            things[slot] = thing->rolled(-roll);
            last = std::max(last, slot);
          }
        });
        has_strays = has_strays || (numbered && !placed);
      }
    }
    // A thing with a bad slot may be one of those that seem deleted.
    for (const Thing& thing : has_strays ? base.things() : std::vector<Thing>{}) {
      if (things.emplace(thing.slot, thing).second)
        list.warn(
            fmt::format("has no slot {}, but that thing stays until the wrong slots are mended", thing.slot));
    }
    if (!things.empty() && things.rbegin()->first > most) list.refuse(fmt::format("at most {} things", most));
    for (Thing& slot : level.slots)
      slot = slot.type == ThingType::none ? slot : Thing{};  // Empty slots keep their leftovers.
    level.slots.resize(std::max(slots.value_or(std::min(count_of(base.slots), most)),
                                things.empty() ? 0 : things.rbegin()->first));
    for (const auto& [slot, thing] : things) level.slots[slot - 1] = thing;
    for (int i = 0; i < count_of(level.slots); ++i) level.slots[i].slot = i + 1;
  });
}

}  // namespace popt
