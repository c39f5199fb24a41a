#include <cstdio>

#include "lib/support/system.hpp"
#include "samples/artwork.hpp"

int main(int argc, char** argv) {
  if (argc != 2 || argv[1][0] == '-') {
    std::fputs("Usage: popt-samples FOLDER\nWrites the sample game into FOLDER.\n", stderr);
    return 2;
  }
  try {
    for (const auto& [path, bytes] : popt::samples::sample_game())
      popt::write_file(popt::fs::path(argv[1]) / path, bytes);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 2;
  }
  return 0;
}
