# `make` builds @NAME@.so. If ibcl moves, mend the next line: see `pkg-config --cflags ibcl`.
IBCL_CFLAGS = -I@HEADERS@
CFLAGS = -O2 -g -Wall -Wextra

# The absolute path lets ibcl show the exact line of an error in OpenCL code.
@NAME@.so: @NAME@.c Makefile
	$(CC) -std=c11 -shared -fPIC $(IBCL_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
	    -o $@ "$$PWD/@NAME@.c" $(LDLIBS) -lm

clean:
	rm -f @NAME@.so

.PHONY: clean
