#include "formats/script/attributes.hpp"

namespace popt {
namespace {

void attribute_fields(auto& io, auto& a) {
  io(a.attributes, a.name, a.spells, a.buildings, a.buildings_this_level, a.buildings_once,
     a.spells_not_charging, a.one_shots, a.vehicles, a.training_mana, a.player_flags, a.number, a.unknown);
}

}  // namespace

ComputerAttributes parse_computer_attributes(ByteView bytes) {
  expect_size(bytes, ComputerAttributes::size, "a computer player's attributes");
  ComputerAttributes attributes;
  Reader in(bytes);
  attribute_fields(in, attributes);
  return attributes;
}

Bytes encode_computer_attributes(const ComputerAttributes& attributes) {
  Writer out;
  attribute_fields(out, attributes);
  return out.bytes;
}

}  // namespace popt
