#pragma once

#include <optional>

#include "formats/bytes.hpp"

namespace popt {

/// Sound as numbers from -1 to 1, with the channels interleaved.
struct Audio {
  /// In sample frames. `end` is the first that is not in it.
  struct Loop {
    i64 start = 0, end = 0;
  };

  int rate = 0, channels = 0, bits = 0;  ///< `bits` is how it was stored.
  std::vector<float> samples;
  std::optional<Loop> loop = {};

  i64 frames() const { return count_of(samples) / channels; }
};

/// PCM of 8 to 32 bits or floating point, mono or stereo. Throws `Error`.
Audio parse_wav(ByteView bytes);

/// At another rate and with one or two channels, through a band-limited resampler. Throws `Error`.
Audio convert_audio(Audio audio, int rate, int channels);

}  // namespace popt
