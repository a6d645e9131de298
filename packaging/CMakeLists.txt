# What is installed besides the programs, and the Debian package. The programs find their files
# from their own place, so the installed tree can be moved.

install(FILES ${LCDQA_DATA_DIR}/firmware.elf ${LCDQA_DATA_DIR}/firmware.hex DESTINATION share/lcdqa)
install(DIRECTORY ../procedures DESTINATION share/lcdqa)
install(DIRECTORY ${LCDQA_DATA_DIR}/locale DESTINATION share/lcdqa OPTIONAL)
install(FILES ../README.md ../COPYING DESTINATION share/doc/lcdqa)
install(DIRECTORY ../docs DESTINATION share/doc/lcdqa PATTERN *.sh EXCLUDE)
install(DIRECTORY ../examples DESTINATION share/doc/lcdqa OPTIONAL)
install(FILES copyright DESTINATION share/doc/lcdqa)
install(FILES lcdqa-gui.desktop DESTINATION share/applications)
install(FILES lcdqa.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES 60-lcdqa.rules DESTINATION lib/udev/rules.d)
install(FILES lcdqa-sync.service DESTINATION lib/systemd/user)
foreach(program lcdqa lcdqa-gui lcdqa-sim)
  install(FILES completion.sh DESTINATION share/bash-completion/completions RENAME ${program})
endforeach()

# The man pages are made from the installed programs' --help.
install(CODE "
  set(prefix \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}\")
  execute_process(COMMAND bash \"${CMAKE_CURRENT_SOURCE_DIR}/man-pages.sh\" \"\${prefix}\"
    COMMAND_ERROR_IS_FATAL ANY)")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The lcdqa project <lcdqa@example.invalid>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "test station for incoming lots of graphic LCD modules")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Tests each module against its datasheet, decides the lot by MIL-STD-105E,
ISO 2859-1 or c = 0, and writes the lot report and the notice to the supplier.
A simulated bench is included: try lcdqa-demo.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-liberation, librsvg2-common")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "alsa-utils, avrdude, cups-client, fonts-cantarell, fonts-noto-cjk, gstreamer1.0-plugins-base, gstreamer1.0-plugins-good, \
sigrok-firmware-fx2lafw")
include(CPack)
