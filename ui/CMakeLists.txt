lcdqa_library(places SOURCES places.c USES base)
lcdqa_library(report SOURCES report/*.c PACKAGES pangocairo xlsxwriter USES station)
lcdqa_program(lcdqa SOURCES cli/*.c USES places report station)
add_subdirectory(gtk)

configure_file(lcdqa-demo.sh ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/lcdqa-demo COPYONLY)
install(PROGRAMS lcdqa-demo.sh TYPE BIN RENAME lcdqa-demo)
