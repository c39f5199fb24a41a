# The libraries of a standalone build, as one static library with their headers.
# SOURCES holds Debian's source packages; libraries that are only headers come from its -dev packages.
cmake_minimum_required(VERSION 3.22)
project(popt_libraries LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-w -ffunction-sections -fdata-sections -ffp-contract=off)
set(include ${PROJECT_BINARY_DIR}/include)
add_library(bundled STATIC)
target_include_directories(bundled PRIVATE ${include})

# bundle(FOLDER FILES glob... HEADERS path... [INTO subfolder] [DEFINES ...])
function(bundle folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" INTO "FILES;HEADERS;DEFINES")
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${SOURCES})
  list(TRANSFORM arg_FILES PREPEND ${folder}/)
  list(TRANSFORM arg_HEADERS PREPEND ${folder}/)
  file(COPY ${arg_HEADERS} DESTINATION ${include}/${arg_INTO})
  if(arg_FILES)
    file(GLOB files ${arg_FILES})
    target_sources(bundled PRIVATE ${files})
    set_source_files_properties(${files} PROPERTIES COMPILE_DEFINITIONS "${arg_DEFINES}")
  endif()
endfunction()

# A header that holds its own code, given a macro.
function(bundle_header name text)
  file(CONFIGURE OUTPUT ${name} CONTENT "${text}")
  target_sources(bundled PRIVATE ${PROJECT_BINARY_DIR}/${name})
endfunction()

bundle(zlib FILES adler32.c compress.c crc32.c deflate.c inf*.c trees.c uncompr.c zutil.c HEADERS zlib.h zconf.h)
bundle(minizip FILES ioapi.c unzip.c zip.c HEADERS ioapi.h unzip.h zip.h INTO minizip DEFINES NOCRYPT USE_FILE32API)
configure_file(${SOURCES}/libpng1.6/scripts/pnglibconf.h.prebuilt ${include}/pnglibconf.h COPYONLY)
bundle(libpng1.6 FILES png.c png[emprsw]*.c pngget.c pngtrans.c HEADERS png.h pngconf.h)
bundle(fmtlib FILES src/format.cc HEADERS include/fmt)
bundle(xxhash FILES xxhash.c HEADERS xxhash.h)
bundle(giflib FILES egif_lib.c gifalloc.c gif_err.c gif_hash.c openbsd-reallocarray.c HEADERS gif_lib.h)
bundle(libsamplerate FILES src/*.c HEADERS include/samplerate.h
  DEFINES ENABLE_SINC_BEST_CONVERTER HAVE_STDBOOL_H CPU_CLIPS_POSITIVE=0 CPU_CLIPS_NEGATIVE=0 PACKAGE="" VERSION="")
bundle(meshoptimizer FILES src/indexcodec.cpp src/vertexcodec.cpp src/vertexfilter.cpp HEADERS src/meshoptimizer.h
  DEFINES MESHOPTIMIZER_NO_SIMD)
bundle(/usr/include HEADERS CLI nlohmann tiny_gltf.h tinyexr.h stb/stb_image.h stb/stb_image_write.h)
bundle_header(stb.c [[
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_JPEG
#define STBI_ONLY_BMP
#include <stb_image.h>
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>
]])
bundle_header(tinygltf.cpp "#define TINYGLTF_IMPLEMENTATION\n#include <tiny_gltf.h>\n")
bundle_header(tinyexr.cpp "#define TINYEXR_IMPLEMENTATION\n#include <tinyexr.h>\n")

# A page has one thread, and no assembly language.
if(NOT EMSCRIPTEN)
  bundle(xxhash FILES xxh_x86dispatch.c HEADERS xxh_x86dispatch.h)
  if(MINGW)  # See cmake/compiler.cmake.
    target_compile_options(bundled PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
  bundle(onetbb HEADERS include/tbb include/oneapi)
  # As one file, which compiles several times as fast.
  file(GLOB tbb_files ${SOURCES}/onetbb/src/tbb/*.cpp)
  list(FILTER tbb_files EXCLUDE REGEX parallel_pipeline)
  list(TRANSFORM tbb_files REPLACE ".+" "#include \"\\0\"\n")
  list(JOIN tbb_files "" tbb_text)
  bundle_header(tbb.cpp "${tbb_text}")
  set_source_files_properties(${PROJECT_BINARY_DIR}/tbb.cpp PROPERTIES
    COMPILE_DEFINITIONS "__TBB_BUILD;__TBB_DYNAMIC_LOAD_ENABLED=0;__TBB_SOURCE_DIRECTLY_INCLUDED=1"
    COMPILE_OPTIONS "-mrtm;-mwaitpkg;-flifetime-dse=1;-fwrapv")

  bundle(libisal HEADERS include/igzip_lib.h include/crc.h include/types.h INTO isa-l)
  file(COPY ${SOURCES}/libisal DESTINATION ${PROJECT_BINARY_DIR})
  set(isal ${PROJECT_BINARY_DIR}/libisal/bin/isa-l.a)
  if(WIN32)
    set(isal_target arch=mingw AS=nasm CC=${CMAKE_C_COMPILER} AR=${CMAKE_AR})
  endif()
  add_custom_command(OUTPUT ${isal} WORKING_DIRECTORY libisal
    COMMAND make -s -j2 -f Makefile.unx "units=crc igzip" DEBUG= ${isal_target} lib VERBATIM)
  add_custom_target(isal ALL DEPENDS ${isal})
  install(FILES ${isal} TYPE LIB RENAME libisal.a)
endif()

install(TARGETS bundled ARCHIVE DESTINATION lib)
install(DIRECTORY ${include}/ TYPE INCLUDE)
