# Builds each LANGUAGE.po. Beside it goes the one file of a locale that gettext needs, so that no
# locale has to be installed (base/translation.c).
file(GLOB catalogues CONFIGURE_DEPENDS *.po)
foreach(po ${catalogues})
  cmake_path(GET po STEM language)
  set(folder ${LCDQA_DATA_DIR}/locale/${language}/LC_MESSAGES)
  file(COPY /usr/lib/locale/C.utf8/LC_MESSAGES/SYS_LC_MESSAGES DESTINATION ${folder})
  add_custom_command(OUTPUT ${folder}/lcdqa.mo
    COMMAND msgfmt --check -o ${folder}/lcdqa.mo ${po} DEPENDS ${po})
  list(APPEND compiled ${folder}/lcdqa.mo)
endforeach()
add_custom_target(catalogues DEPENDS ${compiled})
add_dependencies(report catalogues)
