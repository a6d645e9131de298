lcdqa_library(places SOURCES places.c USES base)
lcdqa_program(lcdqa SOURCES cli/*.c USES places station)
add_subdirectory(gtk)
