cmake_minimum_required(VERSION 3.22)
project(popt VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Converts the files of Populous: The Beginning to PNG, glTF and JSON")

option(POPT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POPT_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})
option(POPT_IMAGEIO "Build the module for EXR, HDR, TIFF, JPEG, WebP and GIF" ON)
option(POPT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(POPT_FUZZ "Build the libFuzzer targets, with Clang" OFF)
option(POPT_BENCHMARKS "Build the benchmarks of the inner loops" OFF)
option(POPT_UNITY "Compile the sources in batches, which parses heavy headers far fewer times" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/batches.cmake)
include(cmake/embed.cmake)
include(cmake/headers.cmake)
find_package(CLI11 REQUIRED)

# Each layer links only the one before it, so a call against the flow does not link.
function(popt_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/image_module/")
  add_library(popt_${name} STATIC ${sources})
  add_library(popt::${name} ALIAS popt_${name})
  set_target_properties(popt_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(popt_${name} PUBLIC cxx_std_20)
  target_include_directories(popt_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<BUILD_INTERFACE:${POPT_BUILD_INCLUDE}>
    $<BUILD_INTERFACE:${POPT_BUILD_INCLUDE}/popt>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/popt>)
  target_link_libraries(popt_${name} ${ARGN})
  popt_batch(popt_${name} ${sources})
endfunction()

popt_layer(formats PUBLIC fmt::fmt PRIVATE PNG::PNG ZLIB::ZLIB)
popt_layer(lib PUBLIC popt_formats PRIVATE TBB::tbb popt::xxhash ${CMAKE_DL_LIBS})
popt_layer(exporters PUBLIC popt_lib nlohmann_json::nlohmann_json PRIVATE ZLIB::ZLIB)
add_library(popt::popt ALIAS popt_exporters)
popt_embed(popt_exporters exporters/pipeline/gallery.hpp
  gallery_style exporters/pipeline/gallery/style.css gallery_script exporters/pipeline/gallery/script.js)
if(TARGET popt::tinygltf)
  target_link_libraries(popt_exporters PRIVATE popt::tinygltf)
else()
  # Outside Debian, tinygltf comes as a header alone.
  file(CONFIGURE OUTPUT tinygltf.cpp CONTENT "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
  target_sources(popt_exporters PRIVATE ${PROJECT_BINARY_DIR}/tinygltf.cpp)
  target_compile_definitions(popt_exporters PRIVATE TINYGLTF_NO_STB_IMAGE TINYGLTF_NO_STB_IMAGE_WRITE)
  target_include_directories(popt_exporters SYSTEM PRIVATE ${POPT_tinygltf_INCLUDE})
endif()
target_compile_definitions(popt_exporters PRIVATE POPT_VERSION="${PROJECT_VERSION}")
if(TARGET popt::isal)
  target_link_libraries(popt_exporters PRIVATE popt::isal)
  target_compile_definitions(popt_exporters PRIVATE POPT_HAVE_ISAL)
endif()

# OpenImageIO's own CMake files need OpenCV's headers, so it is found through pkg-config.
set(POPT_MODULE_DIR ${CMAKE_INSTALL_LIBDIR}/popt-extract)
file(RELATIVE_PATH module_from_bin /prefix/${CMAKE_INSTALL_BINDIR} /prefix/${POPT_MODULE_DIR})
target_compile_definitions(popt_exporters PRIVATE
  POPT_MODULE_NAME="popt-imageio${CMAKE_SHARED_MODULE_SUFFIX}" POPT_MODULE_FOLDER="${module_from_bin}")
find_package(PkgConfig)
if(POPT_IMAGEIO AND PKG_CONFIG_FOUND)
  pkg_check_modules(OIIO IMPORTED_TARGET OpenImageIO)
endif()
if(TARGET PkgConfig::OIIO)
  add_library(popt-imageio MODULE exporters/files/image_module/encoder.cpp)
  target_include_directories(popt-imageio PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(popt-imageio PRIVATE PkgConfig::OIIO fmt::fmt)
  set_target_properties(popt-imageio PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} WINDOWS_EXPORT_ALL_SYMBOLS ON)
elseif(POPT_IMAGEIO)
  message(WARNING "OpenImageIO was not found, so pictures can be written as PNG and APNG only")
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(popt-extract ${cli_sources})
target_link_libraries(popt-extract PRIVATE popt_exporters CLI11::CLI11)
popt_batch(popt-extract ${cli_sources})
popt_optimise_lightly(popt-extract)
if(TARGET popt-imageio)
  add_dependencies(popt-extract popt-imageio)
endif()

file(GLOB sample_sources CONFIGURE_DEPENDS samples/*.cpp)
add_executable(popt-samples ${sample_sources})
target_link_libraries(popt-samples PRIVATE popt_exporters)
popt_batch(popt-samples ${sample_sources})
set(POPT_SAMPLE_GAME ${PROJECT_BINARY_DIR}/sample-game)
add_custom_command(OUTPUT ${POPT_SAMPLE_GAME}.stamp
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${POPT_SAMPLE_GAME}
  COMMAND popt-samples ${POPT_SAMPLE_GAME}
  COMMAND ${CMAKE_COMMAND} -E touch ${POPT_SAMPLE_GAME}.stamp
  DEPENDS popt-samples COMMENT "Generating the sample game" VERBATIM)
if(PROJECT_IS_TOP_LEVEL)
  set(in_all ALL)
endif()
add_custom_target(sample_game ${in_all} DEPENDS ${POPT_SAMPLE_GAME}.stamp)

include(cmake/install.cmake)

if(POPT_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(popt-bench bench/inner_loops.cpp)
  target_link_libraries(popt-bench PRIVATE popt_exporters benchmark::benchmark)
  target_compile_definitions(popt-bench PRIVATE POPT_SAMPLE_GAME="${POPT_SAMPLE_GAME}")
  add_dependencies(popt-bench sample_game)
endif()
if(POPT_TESTS OR POPT_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(POPT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
