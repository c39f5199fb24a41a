#pragma once

#include "formats/map.hpp"

namespace popt {

enum class ThingType : u8 {
  none = 0,
  person = 1,
  building = 2,
  creature = 3,
  vehicle = 4,
  scenery = 5,
  general = 6,
  effect = 7,
  spell = 11
};

/// The model numbers that rules refer to.
namespace models {
constexpr int wildman = 1, brave = 2, warrior = 3, preacher = 4, spy = 5, firewarrior = 6, shaman = 7;
constexpr int guard_post = 17, vault = 18, prison = 19;
constexpr int tuft = 7, reeds = 8, shrine = 9, fire = 10, wood_pile = 11, pillar = 12, rock = 13;
constexpr int light = 1, discovery = 2, trigger = 6;
constexpr int lightning_bolt = 17, swamp = 18, land_bridge = 24;
}  // namespace models

/// A number in the part of a thing's record that depends on its type.
struct ThingField {
  std::string_view name;
  int offset;  ///< From the start of the record.
  int size;    ///< Bytes.
  bool is_signed = false;
  int count = 1;

  i64 lowest() const { return is_signed ? -(i64{1} << (8 * size - 1)) : 0; }
  i64 highest() const { return lowest() + (i64{1} << (8 * size)) - 1; }
};

namespace fields {
constexpr ThingField building_angle{"angle", 7, 4, true};
constexpr ThingField scenery_angle{"angle", 10, 2, true};
constexpr ThingField scenery_object{"island_or_object", 15, 1};
constexpr ThingField granted_type{"granted_type", 7, 1};
constexpr ThingField granted_model{"granted_model", 8, 1};
constexpr ThingField availability{"availability", 9, 1};
constexpr ThingField trigger_kind{"trigger_kind", 7, 1};
constexpr ThingField links{"links", 13, 2, false, 10};
constexpr ThingField target_x{"target_x", 7, 4, true};
constexpr ThingField target_z{"target_z", 11, 4, true};
}  // namespace fields

/// One 55-byte record of a level.
struct Thing {
  static constexpr int record_size = 55, data_offset = 7;

  int slot = 0;  ///< From 1. Triggers refer to it.
  u8 model = 0;
  ThingType type = ThingType::none;
  i8 owner = 0;  ///< -1 is nobody.
  WorldPosition position;
  std::array<u8, record_size - data_offset> data{};

  bool is(ThingType of_type, int of_model) const { return type == of_type && model == of_model; }
  /// The owner as a tribe from 0 to 7, or -1.
  int tribe() const { return owner >= 0 && owner < 8 ? owner : -1; }
  int get(const ThingField& field, int index = 0) const;
  void set(const ThingField& field, i64 value, int index = 0);
  /// Moved by whole cells, with an effect's target.
  Thing rolled(Cell by) const;
  bool operator==(const Thing&) const = default;
};

/// The known fields of this kind of thing.
std::span<const ThingField> thing_fields(const Thing& thing);

/// Names in lower case; empty where a number has none.
std::string_view thing_type_name(ThingType type);
std::string_view thing_model_name(ThingType type, int model);
/// "blue" to "orange", and "neutral" for anything else.
std::string_view tribe_name(int owner);

}  // namespace popt
