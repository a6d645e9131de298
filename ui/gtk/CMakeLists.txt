# Every .ui, .css and .svg file below this folder is a resource: lots/page.ui is
# /org/lcdqa/lots/page.ui. Every style sheet is loaded (gui.h).
file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.ui *.css *.svg)
list(TRANSFORM assets REPLACE "(.+)" "<file>\\1</file>" OUTPUT_VARIABLE entries)
set(icon ../../packaging/lcdqa.svg) # so that it is there before the program is installed
list(APPEND entries "<file alias='icons/scalable/apps/lcdqa.svg'>${icon}</file>")
list(JOIN entries "\n" entries)
file(CONFIGURE OUTPUT resources.xml CONTENT
  "<gresources><gresource prefix='/org/lcdqa'>\n${entries}\n</gresource></gresources>\n")
add_custom_command(OUTPUT resources.c
  COMMAND glib-compile-resources --generate-source --manual-register --c-name gui
    --sourcedir ${CMAKE_CURRENT_SOURCE_DIR} --target resources.c resources.xml
  DEPENDS ${assets} ${icon} ${CMAKE_CURRENT_BINARY_DIR}/resources.xml)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/resources.c PROPERTIES COMPILE_OPTIONS -w)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(REMOVE_ITEM sources main.c)
lcdqa_library(gui SOURCES ${sources} PACKAGES libadwaita-1 md4c USES places report station m)
target_sources(gui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/resources.c)
target_compile_definitions(gui PUBLIC GETTEXT_PACKAGE="lcdqa")
lcdqa_program(lcdqa-gui SOURCES main.c USES gui)
