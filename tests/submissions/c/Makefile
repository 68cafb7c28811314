interp: interp.c
	$(CC) -Wall -Werror -o $@ $<
