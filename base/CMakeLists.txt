lcdqa_library(base SOURCES *.c PACKAGES gdk-pixbuf-2.0 gio-2.0 gio-unix-2.0 USES m)
