# The libraries that popt's own libraries link. This file is installed too, for find_package(popt).
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)

# For libraries whose CMake files are missing or differ between distributions.
function(popt_find_library name header)
  find_path(POPT_${name}_INCLUDE ${header} ${ARGN})
  find_library(POPT_${name}_LIBRARY ${name} ${ARGN})
  if(POPT_${name}_INCLUDE AND POPT_${name}_LIBRARY AND NOT TARGET popt::${name})
    add_library(popt::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(popt::${name} PROPERTIES
      IMPORTED_LOCATION ${POPT_${name}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${POPT_${name}_INCLUDE})
  endif()
endfunction()

popt_find_library(xxhash xxhash.h REQUIRED)
popt_find_library(tinygltf tiny_gltf.h)
if(NOT POPT_tinygltf_INCLUDE)
  message(FATAL_ERROR "tiny_gltf.h was not found; on Debian it is in libtinygltf-dev")
endif()
popt_find_library(stb stb_image.h PATH_SUFFIXES stb)
popt_find_library(samplerate samplerate.h)
popt_find_library(isal isa-l/igzip_lib.h)
popt_find_library(meshoptimizer meshoptimizer.h)
