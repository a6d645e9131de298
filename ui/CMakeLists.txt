lcdqa_library(places SOURCES places.c USES base)
# On Debian 13, pkg-config's flags for xlsxwriter would put minizip's zip.h in place of libzip's.
lcdqa_library(report SOURCES report/*.c PACKAGES pangocairo libqrencode USES station xlsxwriter)
lcdqa_program(lcdqa SOURCES cli/*.c PACKAGES readline USES places report station)
add_subdirectory(gtk)
add_subdirectory(po)

configure_file(lcdqa-demo.sh ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lcdqa-demo COPYONLY)
install(PROGRAMS lcdqa-demo.sh TYPE BIN RENAME lcdqa-demo)
