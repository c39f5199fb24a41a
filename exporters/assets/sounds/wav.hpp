#pragma once

#include "formats/sound_bank.hpp"

namespace popt {

/// A 44-byte header, then the PCM data unchanged, then its loop if it has one.
Bytes encode_wav(const Sound& sound);

}  // namespace popt
