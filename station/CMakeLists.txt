lcdqa_library(station SOURCES */*.c */*/*.c PACKAGES gsl lua5.4 pangocairo USES db fixtures)

# Vectorising makes the loops over pixels in these files several times faster.
set_source_files_properties(inspection/image/mapping.c inspection/image/plane.c
  inspection/image/shadow.c
  PROPERTIES COMPILE_OPTIONS "-O3;-fno-trapping-math")
