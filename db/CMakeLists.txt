lcdqa_library(db SOURCES *.c PACKAGES sqlite3 USES base)
