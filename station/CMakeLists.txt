lcdqa_library(station SOURCES *.c */*.c PACKAGES lua5.4 USES db fixtures)
