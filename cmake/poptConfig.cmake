# find_package(popt) gives popt::popt, and its layers popt::formats, popt::lib and popt::exporters.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/targets.cmake)
if(NOT TARGET popt::popt)
  add_library(popt::popt INTERFACE IMPORTED)
  target_link_libraries(popt::popt INTERFACE popt::exporters)
endif()
