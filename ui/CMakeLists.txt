lcdqa_program(lcdqa SOURCES cli/*.c USES station)
