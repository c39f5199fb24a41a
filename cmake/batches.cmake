# popt_batch(TARGET SOURCE...) compiles these sources a batch at a time, if POPT_UNITY is on.
#
# A batch is one translation unit, so its files share one anonymous namespace. Two files that declare the same name
# there are put into different batches, which leaves each file free to name things as it would on its own.
set(POPT_BATCH_SIZE 16)

# The names that start a declaration in a file's anonymous namespace. clang-format leaves those unindented.
function(popt_local_names source result)
  file(READ ${source} text)
  string(REGEX REPLACE "[][;\\]" "(" text "${text}")  # These would split or join CMake's lists.
  string(FIND "${text}" "\nnamespace {" first)
  string(FIND "${text}" "}  // namespace\n" last REVERSE)
  set(names "")
  if(first GREATER -1 AND last GREATER first)
    math(EXPR length "${last} - ${first}")
    string(SUBSTRING "${text}" ${first} ${length} text)
    string(REGEX MATCHALL "\n(struct|class|enum class|enum) [A-Za-z0-9_]+" types "${text}")
    string(REGEX MATCHALL "\n[A-Za-z][^\n({=]* [A-Za-z0-9_]+ ?[({=]" others "${text}")
    string(REGEX MATCHALL "\nconstexpr [^({]*" constants "${text}")
    string(REGEX MATCHALL "[A-Za-z0-9_]+ =" constants "${constants}")
    foreach(declaration IN LISTS types others constants)
      string(REGEX MATCH "([A-Za-z0-9_]+) ?[({=]?$" ignored "${declaration}")
      list(APPEND names ${CMAKE_MATCH_1})
    endforeach()
    list(REMOVE_ITEM names namespace final)
  endif()
  set(${result} ${names} PARENT_SCOPE)
endfunction()

function(popt_batch target)
  if(NOT POPT_UNITY)
    # Other projects' headers, which take longer to parse than most of our files.
    target_precompile_headers(${target} PRIVATE <algorithm> <filesystem> <functional> <map> <memory> <mutex> <optional>
      <set> <span> <string> <vector> <fmt/format.h> $<$<NOT:$<STREQUAL:${target},popt_formats>>:<nlohmann/json.hpp$<ANGLE-R>>)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  foreach(source ${ARGN})
    # windows.h takes words such as `near` for macros.
    file(STRINGS ${source} includes_windows REGEX "^#include <windows.h>")
    if(WIN32 AND includes_windows)
      continue()
    endif()
    popt_local_names(${source} names)
    foreach(batch RANGE 999)
      list(LENGTH members_${batch} size)
      set(others ${names_${batch}})
      list(REMOVE_ITEM others ${names} "")
      if(size LESS POPT_BATCH_SIZE AND "${others}" STREQUAL "${names_${batch}}")
        list(APPEND members_${batch} ${source})
        list(APPEND names_${batch} ${names})
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${batch})
        break()
      endif()
    endforeach()
  endforeach()
endfunction()
