if(MSVC)
  add_compile_options(/W3 /utf-8 /fp:precise /bigobj)
else()
  # Designated initialisers leave out fields on purpose. Fused multiply-adds would make digests differ by machine.
  # Nothing reads errno or the floating-point flags, and keeping them right would stop loops being vectorised.
  add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
                      -ffp-contract=off -fno-math-errno -fno-trapping-math)
  if(EMSCRIPTEN)
    # Sizes have 32 bits there. Every count that becomes one is below a limit of formats/limits.hpp.
    add_compile_options(-Wno-shorten-64-to-32)
  endif()
  if(POPT_WERROR)
    add_compile_options(-Werror)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports overlaps that cannot happen inside std::string (its bug 105329).
    add_compile_options(-Wno-restrict)
    # Position-independent code may then inline its own functions.
    add_compile_options(-fno-semantic-interposition)
    if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
      # Tuning adds no instruction to the baseline. It lets the AVX2 loops use gathers.
      add_compile_options(-mtune=haswell)
      if(MINGW)
        # GCC keeps AVX2 vectors on a stack that is not aligned for them there (its bug 54412).
        add_compile_options(-Wa,-muse-unaligned-vector-move)
      endif()
    endif()
  endif()
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN NOGDI)
endif()
if(POPT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(POPT_SANITIZE OR POPT_FUZZ)
  add_compile_options($<IF:$<BOOL:${POPT_FUZZ}>,-O1,-Og> -g1)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# For code that runs once and is mostly library templates, where full optimisation only slows the build.
function(popt_optimise_lightly target)
  if(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()
