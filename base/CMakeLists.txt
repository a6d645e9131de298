lcdqa_library(base SOURCES *.c PACKAGES gio-2.0 gio-unix-2.0 USES m)
