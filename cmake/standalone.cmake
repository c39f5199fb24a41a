# Stands in for dependencies.cmake: every library is the one that packaging/libraries put into POPT_STANDALONE.
set(POPT_IMAGEIO OFF)
add_compile_definitions(POPT_STANDALONE)
add_compile_options(-ffunction-sections -fdata-sections)

add_library(popt_bundled INTERFACE IMPORTED)
target_include_directories(popt_bundled INTERFACE ${POPT_STANDALONE}/include)
target_link_libraries(popt_bundled INTERFACE ${POPT_STANDALONE}/lib/libbundled.a)
set(bundled_names CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json PNG::PNG TBB::tbb ZLIB::ZLIB popt::gif
  popt::meshoptimizer popt::minizip popt::samplerate popt::stb popt::tinyexr popt::tinygltf popt::xxhash)
if(NOT EMSCRIPTEN)
  target_link_libraries(popt_bundled INTERFACE ${POPT_STANDALONE}/lib/libisal.a)
  list(APPEND bundled_names popt::isal)
  add_link_options(-static -pthread -s -Wl,--gc-sections)
endif()
foreach(name ${bundled_names})
  add_library(${name} ALIAS popt_bundled)
endforeach()
