# Every .ui, .css and .svg file below this folder is a resource: lots/page.ui is
# /org/lcdqa/lots/page.ui. Every style sheet is loaded (gui.h).
file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.ui *.css *.svg)
list(TRANSFORM assets REPLACE "(.+)" "<file>\\1</file>" OUTPUT_VARIABLE entries)
list(JOIN entries "\n" entries)
file(CONFIGURE OUTPUT resources.xml CONTENT
  "<gresources><gresource prefix='/org/lcdqa'>\n${entries}\n</gresource></gresources>\n")
add_custom_command(OUTPUT resources.c
  COMMAND glib-compile-resources --generate-source --manual-register --c-name gui
    --sourcedir ${CMAKE_CURRENT_SOURCE_DIR} --target resources.c resources.xml
  DEPENDS ${assets} ${CMAKE_CURRENT_BINARY_DIR}/resources.xml)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/resources.c PROPERTIES COMPILE_OPTIONS -w)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(REMOVE_ITEM sources main.c)
lcdqa_library(gui SOURCES ${sources} PACKAGES libadwaita-1 USES places report station m)
target_sources(gui PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/resources.c)
target_compile_definitions(gui PUBLIC GETTEXT_PACKAGE="lcdqa")
lcdqa_program(lcdqa-gui SOURCES main.c USES gui)

# `cmake --build build --target pot` writes build/lcdqa.pot; each po/LANGUAGE.po is built.
list(FILTER assets INCLUDE REGEX "\\.ui$")
file(GLOB asked RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/station/run/*.c ${PROJECT_SOURCE_DIR}/station/actions/*.c
  ${PROJECT_SOURCE_DIR}/station/inspection/*.c)
file(GLOB procedures RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/procedures/*.lua ${PROJECT_SOURCE_DIR}/procedures/lib/*.lua)
add_custom_target(pot
  COMMAND xgettext --from-code=UTF-8 --add-comments=Translators --package-name=lcdqa
    -k_ -kN_ -kC_:1c,2 -kNC_:1c,2 -o ${PROJECT_BINARY_DIR}/lcdqa.pot main.c ${sources} ${assets}
    ${asked}
  COMMAND xgettext --from-code=UTF-8 --join-existing --package-name=lcdqa
    -kstep -kconfirm -kinstruct -o ${PROJECT_BINARY_DIR}/lcdqa.pot ${procedures}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB translations CONFIGURE_DEPENDS po/*.po)
foreach(po ${translations})
  cmake_path(GET po STEM language)
  set(folder ${LCDQA_DATA_DIR}/locale/${language}/LC_MESSAGES)
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${folder}/lcdqa.mo
    COMMAND msgfmt --check -o ${folder}/lcdqa.mo ${po} DEPENDS ${po})
  target_sources(lcdqa-gui PRIVATE ${folder}/lcdqa.mo)
endforeach()
