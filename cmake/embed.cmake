# popt_embed(TARGET HEADER NAME FILE [NAME FILE]...) builds text files into TARGET, each as the
# `const std::string_view popt::NAME` that HEADER declares.
function(popt_embed target header)
  set(text "#include \"${header}\"\n\nnamespace popt {\n")
  while(ARGN)
    list(POP_FRONT ARGN name file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} content)
    string(APPEND text "const std::string_view ${name} = R\"embedded(\n${content})embedded\";\n")
  endwhile()
  get_filename_component(stem ${header} NAME_WE)
  file(CONFIGURE OUTPUT embedded/${stem}.cpp CONTENT "@text@}\n" @ONLY)
  target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/embedded/${stem}.cpp)
endfunction()
