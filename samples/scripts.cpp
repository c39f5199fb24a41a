#include "formats/script/attributes.hpp"
#include "formats/script/script.hpp"
#include "formats/text.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

/// Builds a village, and sends warriors over the strait once it has enough.
constexpr std::string_view red_player = R"({
  IF ( INT_GAME_TURN == 0 )
  {
    SET INT_ATTR_EXPANSION 20
    SET INT_ATTR_PREF_WARRIOR_PEOPLE 40
    SET $raiders 4
    DO STATE_CONSTRUCT_BUILDING ON
    DO STATE_TRAIN_PEOPLE ON
  }
  ELSE
  {
    EVERY 256 17
    {
      IF ( INT_M_PERSON_WARRIOR > $raiders && INT_BLUE_PEOPLE > 0 )
      {
        DO ATTACK BLUE $raiders ATTACK_MARKER 0 50 INT_BLAST INT_BLAST INT_NO_SPECIFIC_SPELL ATTACK_BY_BOAT 0 -1 -1 -1
        INCREMENT $raiders 2
      }
      ENDIF
    }
  }
  ENDIF
}
SCRIPT_END)";

}  // namespace

void add_scripts(Files& files) {
  files["levels/cpscr001.dat"] = encode_script(compile_script(as_bytes(red_player)).script);
  ComputerAttributes attributes{.spells = 0x100C, .buildings = 0x2092};
  set_field_text(attributes.name, "Raiders");
  files["levels/cpatr001.dat"] = encode_computer_attributes(attributes);
}

}  // namespace popt::samples
