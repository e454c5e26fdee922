CFLAGS ?= -O1 -Wall -Wextra

ifdef WORKING_COPY
VERSION = working copy
AVRO = -I"$(WORKING_COPY)/src" -Llibrary/src -Wl,-rpath,'$$ORIGIN/library/src' -lavro
else
VERSION = $(shell pkg-config --modversion avro-c)
AVRO = $(shell pkg-config --cflags --libs avro-c)
endif

SOURCES = main.c notation.c contract.c

adapter: $(SOURCES) adapter.h
	$(CC) $(CFLAGS) -DLIBRARY_VERSION='"$(VERSION)"' -o $@ $(SOURCES) $(AVRO) $(shell pkg-config --cflags --libs jansson)
