# lcdqa_library(NAME SOURCES glob... [PACKAGES pkg-config-name...] [USES target...])
# lcdqa_program(NAME ...) takes the same arguments. Globs are relative to the calling folder.

add_custom_target(programs)

function(_lcdqa_fill target)
  cmake_parse_arguments(ARG "" "" "SOURCES;PACKAGES;USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS ${ARG_SOURCES})
  target_sources(${target} PRIVATE ${sources})
  target_compile_options(${target} PRIVATE -Wconversion -Wshadow -Wformat=2 -Wmissing-prototypes)
  target_link_libraries(${target} PUBLIC ${ARG_USES})
  if(ARG_PACKAGES)
    string(MAKE_C_IDENTIFIER "${target}_${ARG_PACKAGES}" packages)
    pkg_check_modules(${packages} REQUIRED QUIET IMPORTED_TARGET GLOBAL ${ARG_PACKAGES})
    target_link_libraries(${target} PUBLIC PkgConfig::${packages})
  endif()
endfunction()

function(lcdqa_library name)
  add_library(${name} STATIC)
  _lcdqa_fill(${name} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY LCDQA_LIBRARIES ${name})
endfunction()

function(lcdqa_program name)
  add_executable(${name})
  add_dependencies(programs ${name})
  _lcdqa_fill(${name} ${ARGN})
endfunction()
