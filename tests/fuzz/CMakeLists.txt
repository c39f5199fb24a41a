# The same targets serve libFuzzer and the seeded tests of tests/formats/robustness_test.cpp.
add_library(popt-fuzz-targets STATIC targets.cpp)
target_link_libraries(popt-fuzz-targets PUBLIC popt_exporters)
target_compile_definitions(popt-fuzz-targets PUBLIC POPT_SAMPLE_GAME="${POPT_SAMPLE_GAME}")
popt_optimise_lightly(popt-fuzz-targets)
add_dependencies(popt-fuzz-targets sample_game)

add_library(popt-fuzz-entry OBJECT entry.cpp)
target_link_libraries(popt-fuzz-entry PUBLIC popt-fuzz-targets)
if(POPT_FUZZ)
  add_executable(popt-fuzz)
  target_link_libraries(popt-fuzz PRIVATE popt-fuzz-entry)
  target_link_options(popt-fuzz PRIVATE -fsanitize=fuzzer)
endif()
