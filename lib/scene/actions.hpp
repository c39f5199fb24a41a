#pragma once

#include "lib/scene/people.hpp"

namespace popt {

/// Something that one class of person does. The names are model-labelled, from pictures of each animation.
struct Action {
  std::string who, what;
  /// The figure of each tribe, with the tribe's name. Someone of no tribe has one, with an empty name.
  std::vector<std::pair<std::string_view, Figure>> figures;
};

/// Every action that has frames. Animations that a mod appends come under `other`, by number.
std::vector<Action> list_actions(const People& people);

}  // namespace popt
