# The C++ of the page. Elsewhere than under Emscripten it is only listed, so that the linter sees it.
file(GLOB web_sources CONFIGURE_DEPENDS *.cpp)
if(NOT EMSCRIPTEN)
  add_library(popt-web OBJECT EXCLUDE_FROM_ALL ${web_sources})
else()
  file(GLOB artwork CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/samples/*.cpp)
  list(FILTER artwork EXCLUDE REGEX "/main.cpp$")
  list(APPEND web_sources ${artwork})
  add_executable(popt-web ${web_sources})
  # Optimising again on linking takes minutes, and gains a few percent.
  target_link_options(popt-web PRIVATE -O1 --no-entry -Wl,--strip-all -lworkerfs.js
    "SHELL:--js-library ${CMAKE_CURRENT_SOURCE_DIR}/progress.js"
    -sMODULARIZE -sEXPORT_NAME=loadPopt -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0 -sWASM_BIGINT
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=128MB -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=8MB
    -sEXPORTED_FUNCTIONS=_popt_call,_popt_reserve,_popt_bytes,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,ccall)
endif()
target_link_libraries(popt-web PRIVATE popt_exporters)
popt_batch(popt-web ${web_sources})
