find_package(doctest REQUIRED)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS formats/*.cpp lib/*.cpp exporters/*.cpp)
add_executable(popt-tests main.cpp support.cpp ${test_sources})
popt_batch(popt-tests ${CMAKE_CURRENT_SOURCE_DIR}/support.cpp ${test_sources})
target_link_libraries(popt-tests PRIVATE popt-fuzz-targets doctest::doctest)
target_compile_definitions(popt-tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  POPT_DOCS="${PROJECT_SOURCE_DIR}/docs" POPT_FINDINGS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/findings")
popt_optimise_lightly(popt-tests)

# Listed so that the linter sees them. The tests of the packages build them as users do.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
add_library(popt-examples OBJECT EXCLUDE_FROM_ALL ${examples})
target_link_libraries(popt-examples PRIVATE popt::popt)

# A test that needs POPT_CORPUS exits with 77 where that is not set.
function(popt_test name label)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 LABELS ${label} TIMEOUT 900
    ENVIRONMENT "POPT_BUILD=${PROJECT_BINARY_DIR};PYTHONDONTWRITEBYTECODE=1")
endfunction()

popt_test(library library popt-tests --test-suite-exclude=corpus)
popt_test(library.corpus library popt-tests --test-suite=corpus)

# The system's Python comes first, because that is where its packages put Pillow and NumPy.
find_program(POPT_PYTHON python3 HINTS /usr/bin REQUIRED)
foreach(group cli corpus tools released downloads)
  file(GLOB scripts CONFIGURE_DEPENDS ${group}/test_*.py)
  foreach(script ${scripts})
    get_filename_component(module ${script} NAME_WE)
    string(REPLACE "test_" "" name ${module})
    popt_test(${group}.${name} ${group} ${POPT_PYTHON} -m unittest ${group}.${module})
  endforeach()
endforeach()
