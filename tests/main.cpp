#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdio>
#include <cstdlib>
#include <string_view>

int main(int argc, char** argv) {
  const char* corpus = std::getenv("POPT_CORPUS");
  const bool has_corpus = corpus != nullptr && *corpus != '\0';
  if (!has_corpus && argc > 1 && std::string_view(argv[1]) == "--test-suite=corpus") {
    std::puts("Skipped: POPT_CORPUS is not set.");
    return 77;
  }
  doctest::Context context(argc, argv);
  if (!has_corpus) context.addFilter("test-suite-exclude", "corpus");
  return context.run();
}
