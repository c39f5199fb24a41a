#pragma once

#include <string>

/// The files hold no names. These are model-labelled, from pictures of the unmodified banks.
namespace popt {

/// The slot of the standard layout (banks 2 to 7) that holds the same model, or -1.
int standard_slot(int bank, int slot);
/// Such as "hut-small-blue-a", or "object-NNN" where there is none.
std::string model_name(int bank, int slot);

}  // namespace popt
