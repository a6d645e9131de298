lcdqa_library(places SOURCES places.c USES base)
lcdqa_library(report SOURCES report/*.c PACKAGES pangocairo xlsxwriter USES station)
lcdqa_program(lcdqa SOURCES cli/*.c USES places report station)
add_subdirectory(gtk)
