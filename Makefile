# Everything that is made goes to $(BUILD). manual/development.md describes the targets.

BUILD ?= build
CFLAGS ?= -O2 -g
TUNE ?= $(if $(filter file,$(origin CFLAGS)),yes,no)
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
FILE ?= manual/examples/queens.pl
FUZZ_TARGETS ?= reader format round_trip json
FUZZ_SECONDS ?= 600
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
              -fcf-protection=none -falign-jumps=32 --param max-goto-duplication-insns=100
TUNED := $(filter yes,$(TUNE))
endif

COMMAND_SOURCES := $(wildcard src/cli/*.c)
LIBRARY_SOURCES := $(filter-out $(COMMAND_SOURCES) src/plugins/%,$(wildcard src/*/*.c))
EMBEDDED := $(sort $(wildcard lib/*.pl lib/*/*.pl lib/*/*/*.pl manual/reference/*.md))
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/%.o)
GRAMMAR_SOURCES := $(patsubst %,$(BUILD)/%.c,$(basename $(wildcard grammar/*.[ly])))
GRAMMAR_HEADERS := $(patsubst %.y,$(BUILD)/%.h,$(wildcard grammar/*.y))
ENGINE_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(GRAMMAR_SOURCES:.c=.o)
DATA_OBJECTS := $(BUILD)/embedded.o $(BUILD)/location.o
LIBRARY_OBJECTS := $(if $(TUNED),$(BUILD)/engine.o,$(ENGINE_OBJECTS)) $(DATA_OBJECTS)

# A plug-in is built if pkg-config knows the library that it needs.
ALL_PLUGINS := sqlite postgres
PACKAGE_sqlite := sqlite3
PACKAGE_postgres := libpq
found = $(shell pkg-config --exists $(PACKAGE_$(1)) 2>/dev/null && echo $(1))
PLUGINS := $(foreach name,$(ALL_PLUGINS),$(call found,$(name)))
PLUGIN_FILES := $(PLUGINS:%=$(BUILD)/cuatro-plugins/%.so)

API_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/api/*.c))
C_FILES := $(wildcard include/*.h src/*/*.[ch] tests/*/*.[ch] manual/examples/*.c)
SCRIPTS := $(wildcard .ci/*) src/routines/embed tests/install/run tests/runner/with-postgres \
           $(filter-out %.pl %.c %.db %.sql %.py,$(wildcard tests/store/*)) tests/fuzz/run
JOBS = $(if $(findstring -j,$(MAKEFLAGS)),,-j$(shell nproc))
AGAIN = $(MAKE) --no-print-directory $(JOBS)

# Writes cuatro.pc for a prefix, a folder of libraries and further flags. Outside the system's own
# folders, a program has to be told where the library is. One that is linked statically has to
# export the library's names to plug-ins.
describe = sed -e 's|@PREFIX@|$(1)|; s|@LIBDIR@|$(2)|; s|@FLAGS@|$(strip $(3))|' \
               -e 's|@VERSION@|$(VERSION)|; s|@LIBRARIES@|$(LIBRARIES) -rdynamic|' \
               src/api/cuatro.pc.in
FIND_LIBRARY := -Wl,-rpath,$${libdir}

# Gives the target the shell's $text, and leaves its time alone if it has that already.
WRITE_IF_NEW = [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || { rm -f $@; echo "$$text" >$@; }

.PHONY: all setup run test test-postgres sanitize stress differential fuzz bench lint format \
        reference install uninstall dist deb clean always

# `make setup run` must not begin to build before the packages are there.
ifneq ($(filter setup,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

all: $(BUILD)/cuatro $(BUILD)/libcuatro.a $(BUILD)/libcuatro.so

setup:
	@sh .ci/setup build plugins test

run:
	+@$(AGAIN) --silent $(BUILD)/cuatro
	$(BUILD)/cuatro -q -t halt $(FILE)

# Building.

$(BUILD)/cuatro: $(COMMAND_OBJECTS) $(LIBRARY_OBJECTS) | $(PLUGIN_FILES)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ -ledit $(LIBRARIES)

# As one object, the library can keep every name but the cq_ ones to itself.
$(BUILD)/libcuatro.a: $(LIBRARY_OBJECTS)
	$(LD) -r -o $(BUILD)/libcuatro.o $^
	objcopy --localize-hidden $(BUILD)/libcuatro.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/libcuatro.o

$(BUILD)/libcuatro.so: $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@.$(VERSION) $^ $(LIBRARIES)
	ln -sf libcuatro.so.$(VERSION) $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

# The libraries under a plug-in keep state for the whole process, so it is never unloaded.
$(BUILD)/cuatro-plugins/%.so: src/plugins/%.c $(wildcard src/plugins/driver.[ch]) include/cuatro.h
	@mkdir -p $(@D)
	$(CC) $(filter-out -Isrc,$(LANGUAGE)) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) \
	    $(LDFLAGS) -shared -Wl,-z,nodelete -o $@ $(filter %.c,$^) \
	    $$(pkg-config --cflags --libs $(PACKAGE_$*))

$(BUILD)/cuatro-plugins/sqlite.so: $(wildcard src/plugins/sqlite_*.[ch])
$(BUILD)/cuatro-plugins/postgres.so: $(wildcard src/plugins/postgres_*.[ch])

%/src/engine/loop.o: private COMPILE += $(LOOP_FLAGS)

$(BUILD)/src/%.o: src/%.c | $(GRAMMAR_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

$(BUILD)/%.o: $(BUILD)/%.c | $(GRAMMAR_HEADERS)
	$(COMPILE) -c -o $@ $<

# Named as targets, they are kept after the build.
$(GRAMMAR_SOURCES) $(GRAMMAR_HEADERS):

$(BUILD)/grammar/%.c $(BUILD)/grammar/%.h: grammar/%.y
	@mkdir -p $(@D)
	bison -Wall -Wno-yacc -Werror --header=$(@D)/$*.h -o $(@D)/$*.c $<

$(BUILD)/grammar/%.c: grammar/%.l
	@mkdir -p $(@D)
	flex -Cfe -o $@ $<

$(BUILD)/embedded.c: src/routines/embed $(EMBEDDED) $(sort $(dir $(EMBEDDED)))
	@mkdir -p $(@D)
	@sh src/routines/embed $(EMBEDDED) >$@

# Where src/api/plugins.c looks. The file changes only when PREFIX or LIBDIR does.
$(BUILD)/location.c: always
	@mkdir -p $(@D)
	@text=$$(printf 'const char %s[] = "%s";\n' installed_libraries "$(LIBDIR)" libraries_from_command \
	             "$$(realpath -ms --relative-to="$(PREFIX)/bin" "$(LIBDIR)")"); \
	$(WRITE_IF_NEW)

# For building against the libraries where they are, as the manual's examples do in the tests.
$(BUILD)/cuatro.pc: src/api/cuatro.pc.in Makefile
	$(call describe,$(CURDIR),$(abspath $(BUILD)),$(FIND_LIBRARY) $(filter -fsanitize=%,$(CFLAGS))) >$@

$(BUILD)/tests/api/allocations: private LDFLAGS += \
    $(foreach name,malloc calloc realloc aligned_alloc free,-Wl,--wrap=$(name))

$(BUILD)/tests/api/%: tests/api/%.c $(BUILD)/libcuatro.a
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $< $(BUILD)/libcuatro.a $(LIBRARIES)

$(BUILD)/tests/fuzz/%: tests/fuzz/%.c tests/fuzz/harness.h $(LIBRARY_OBJECTS)
	@mkdir -p $(@D)
	$(COMPILE) -fsanitize=fuzzer $(LDFLAGS) -o $@ $< $(LIBRARY_OBJECTS) $(LIBRARIES)

# Tuning: the engine is built once to count its branches on our own programs, and again with those
# counts, as one unit. -dumpbase puts the counts where the second build looks for them.

# The other passes that come with -fprofile-use make the instruction loop twice as slow.
TRAINING_OBJECTS := $(ENGINE_OBJECTS:$(BUILD)/%=$(BUILD)/training/%)
ifdef TUNED
# Where the counts show short copies, gcc would use `rep movsb`, which is slow to start.
COPYING_FLAGS := $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),-mstringop-strategy=libcall)
$(ENGINE_OBJECTS): $(BUILD)/training/done
$(ENGINE_OBJECTS): private COMPILE += -fbranch-probabilities -fprofile-partial-training -Wno-missing-profile
$(filter-out %/loop.o,$(ENGINE_OBJECTS)): private COMPILE += -flto -fprofile-use -fno-tree-vectorize \
    -fno-tree-loop-distribute-patterns -fno-unroll-loops -fno-peel-loops $(COPYING_FLAGS)
endif

# Tuned objects and plain ones cannot be linked together.
$(ENGINE_OBJECTS): $(BUILD)/tuned
$(BUILD)/tuned: always
	@mkdir -p $(@D)
	@text=$(or $(TUNED),no); $(WRITE_IF_NEW)

$(BUILD)/engine.o: $(ENGINE_OBJECTS)
	+$(CC) $(CFLAGS) -fPIC -flto=auto -r -flinker-output=nolto-rel -o $@ $^

$(BUILD)/training/src/%.o: src/%.c | $(GRAMMAR_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -g0 -fprofile-generate -dumpbase $(BUILD)/src/$* -c -o $@ $<

$(BUILD)/training/grammar/%.o: $(BUILD)/grammar/%.c | $(GRAMMAR_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) -g0 -fprofile-generate -dumpbase $(BUILD)/grammar/$* -c -o $@ $<

$(BUILD)/training/done: $(TRAINING_OBJECTS) | $(COMMAND_OBJECTS) $(DATA_OBJECTS)
	$(CC) $(LDFLAGS) -fprofile-generate -o $(@D)/cuatro $^ $| -ledit $(LIBRARIES)
	rm -f $(ENGINE_OBJECTS:.o=.gcda)
	for program in tests/bench/training.pl tests/bench/applications/*.pl; do \
	    $(@D)/cuatro -q -g 'bench_main(0.2)' tests/bench/application.pl $$program \
	        </dev/null >/dev/null || exit; \
	done
	touch $@

-include $(patsubst %.o,%.d,$(ENGINE_OBJECTS) $(TRAINING_OBJECTS) $(COMMAND_OBJECTS)) $(API_TESTS:=.d)

clean:
	rm -rf $(BUILD)

# Checking.

test:
	+@$(AGAIN) --silent all $(API_TESTS) $(BUILD)/cuatro.pc
	@tests/run --build $(BUILD) $(TEST_OPTIONS)

test-postgres:
	@sh .ci/setup plugins postgres
	+@$(AGAIN) --silent $(BUILD)/cuatro
	@tests/runner/with-postgres tests/run --build $(BUILD) $(TEST_OPTIONS) tests/programs/store \
	    tests/commands/store

sanitize:
	+@$(AGAIN) BUILD=$(BUILD)/sanitize TEST_OPTIONS=--instrumented \
	    CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all' test

stress:
	+@$(AGAIN) BUILD=$(BUILD)/stress TUNE=no TEST_OPTIONS=--instrumented \
	    CPPFLAGS='$(CPPFLAGS) -DCUATRO_STRESS' test

fuzz:
	@sh .ci/setup fuzz
	+@$(AGAIN) --silent BUILD=$(BUILD)/fuzz CC=clang LOOP_FLAGS=-fno-sanitize=fuzzer-no-link \
	    CFLAGS='-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all' \
	    $(FUZZ_TARGETS:%=$(BUILD)/fuzz/tests/fuzz/%)
	@tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

differential:
	@sh .ci/setup oracle
	@tests/run --oracle

bench:
	@sh .ci/setup oracle bench plugins postgres
	+@$(AGAIN) --silent $(BUILD)/cuatro
	@tests/bench/run --build $(BUILD) $(ONLY)

lint: $(GRAMMAR_HEADERS)
	@sh .ci/setup lint plugins
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck $(SCRIPTS)
	printf '%s\n' $(filter %.c,$(C_FILES)) | \
	    xargs -P $(shell nproc) -I {} clang-tidy --quiet {} -- $(LANGUAGE) $(WARNINGS) -Werror \
	        $$(pkg-config --cflags libpq)

format:
	clang-format -i $(C_FILES)

reference: $(BUILD)/cuatro
	$(BUILD)/cuatro -q -g main -t halt manual/reference/generate.pl

# Installing.

INSTALLED := $(PREFIX)/bin/cuatro $(PREFIX)/include/cuatro.h $(PREFIX)/share/man/man1/cuatro.1 \
             $(addprefix $(LIBDIR)/,libcuatro.a libcuatro.so $(SONAME) libcuatro.so.$(VERSION) \
                                    pkgconfig/cuatro.pc $(ALL_PLUGINS:%=cuatro-plugins/%.so))

install: all
	install -d $(addprefix "$(DESTDIR)",$(sort $(dir $(INSTALLED))))
	install -m 755 $(BUILD)/cuatro "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 include/cuatro.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 manual/cuatro.1 "$(DESTDIR)$(PREFIX)/share/man/man1"
	install -m 644 $(BUILD)/libcuatro.a $(BUILD)/libcuatro.so.$(VERSION) "$(DESTDIR)$(LIBDIR)"
	$(if $(PLUGIN_FILES),install -m 644 $(PLUGIN_FILES) "$(DESTDIR)$(LIBDIR)/cuatro-plugins")
	ln -sf libcuatro.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libcuatro.so"
	$(call describe,$(PREFIX),$(LIBDIR),$(if $(filter /usr,$(PREFIX)),,$(FIND_LIBRARY))) \
	    >"$(DESTDIR)$(LIBDIR)/pkgconfig/cuatro.pc"

uninstall:
	rm -f $(addprefix "$(DESTDIR)",$(INSTALLED))

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/cuatro-$(VERSION).tar.gz --transform 's|^|cuatro-$(VERSION)/|' --sort=name \
	    --owner=0 --group=0 Makefile README.md .ci .clang-format .clang-tidy grammar include lib \
	    manual src tests

deb:
	@sh .ci/setup package plugins
	+@$(AGAIN) --silent all
	sh .ci/package $(BUILD) $(VERSION)
