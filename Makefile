# Everything that is made goes to $(BUILD). `make help` lists the targets.

BUILD ?= build
CFLAGS ?= -O2 -g
VERSION := $(shell sed -n 's/^\#define CQ_VERSION_[A-Z]* //p' include/cuatro.h | paste -sd .)
SONAME := libcuatro.so.$(firstword $(subst ., ,$(VERSION)))

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wno-unused-parameter \
            -Wno-missing-field-initializers
LANGUAGE := -std=gnu11 -D_GNU_SOURCE -Iinclude -Isrc -I$(BUILD)/grammar
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden -MMD -MP $(CPPFLAGS) $(CFLAGS)
LIBRARIES := -lgmp -lutf8proc -lm -ldl -lpthread

# With gcc, these keep a jump of its own at the end of each handler of the instruction loop.
ifeq ($(findstring clang,$(shell $(CC) --version 2>/dev/null)),)
LOOP_FLAGS := -fno-gcse -fno-crossjumping -fno-tree-loop-distribute-patterns -fno-tree-vectorize \
              -fcf-protection=none --param max-goto-duplication-insns=100
endif

COMMAND_SOURCES := $(wildcard src/cli/*.c)
LIBRARY_SOURCES := $(filter-out $(COMMAND_SOURCES),$(wildcard src/*/*.c))
EMBEDDED := $(sort $(wildcard lib/*.pl lib/*/*.pl manual/reference/*.md))
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/grammar/parser.o \
                   $(BUILD)/grammar/scanner.o $(BUILD)/embedded.o

.PHONY: all
all: $(BUILD)/cuatro

$(BUILD)/cuatro: $(COMMAND_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ -ledit $(LIBRARIES)

$(BUILD)/src/engine/loop.o: COMPILE += $(LOOP_FLAGS)

$(BUILD)/src/%.o: src/%.c | $(BUILD)/grammar/parser.h
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: $(BUILD)/%.c | $(BUILD)/grammar/parser.h
	$(COMPILE) -c -o $@ $<

$(BUILD)/grammar/parser.c $(BUILD)/grammar/parser.h &: grammar/parser.y
	@mkdir -p $(@D)
	bison -Wall -Wno-yacc -Werror --header=$(BUILD)/grammar/parser.h -o $(BUILD)/grammar/parser.c $<

$(BUILD)/grammar/scanner.c: grammar/scanner.l
	@mkdir -p $(@D)
	flex -Cfe -o $@ $<

$(BUILD)/embedded.c: src/routines/embed $(EMBEDDED) $(sort $(dir $(EMBEDDED)))
	@mkdir -p $(@D)
	@sh src/routines/embed $(EMBEDDED) >$@

-include $(LIBRARY_OBJECTS:.o=.d) $(COMMAND_OBJECTS:.o=.d)
