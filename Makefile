# Builds fecho into build/, which has the installed layout.
BUILD ?= build
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
# The runtime is part of every compiled program, so the compiler's CFLAGS do not apply to it.
RUNTIME_CFLAGS ?= -O2 -g
WARNINGS ?= -Wall -Wextra -Wpedantic
LANGUAGE := -std=c11 -D_DEFAULT_SOURCE -Isrc -I.
# No output depends on where the tree lies.
COMPILE := $(CC) $(LANGUAGE) $(WARNINGS) -MMD -MP -ffile-prefix-map="$(CURDIR)"=.

VERSION := $(shell sed -n 's/.*FECHO_VERSION "\(.*\)"/\1/p' src/compile/version.h)
FECHO := $(BUILD)/bin/fecho
LIB := $(BUILD)/lib/fecho

COMPILER_SOURCES := $(sort $(shell find src -name '*.c'))
COMPILER_OBJECTS := $(COMPILER_SOURCES:%=$(BUILD)/obj/%.o)
# Any other host compiles programs through C, and needs no native runtime.
NATIVE := $(if $(findstring linux,$(filter x86_64-%,$(shell $(CC) -dumpmachine))),runtime/x86_64)
COMMON_RUNTIME := $(wildcard runtime/*.c runtime/gc/*.c runtime/prims/*.c runtime/unix/*.c runtime/bigarray/*.c)
RUNTIME_SOURCES := $(sort $(COMMON_RUNTIME) $(wildcard runtime/stubs/*.c $(NATIVE:=/*.c) $(NATIVE:=/*.S)))
RUNTIME_OBJECTS := $(RUNTIME_SOURCES:%=$(BUILD)/obj/%.o)
# The C back end pastes the runtime's sources into its output, so they are installed too.
LIBRARY := $(addprefix $(LIB)/,$(shell find stdlib runtime -type f ! -path 'runtime/x86_64/*'))
STALE_LIBRARY := $(filter-out $(LIBRARY),$(shell find $(LIB)/*/ -type f 2>/dev/null))

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))

.PHONY: all test bench lint format random fuzzers fuzz install uninstall dist deb clean
.DELETE_ON_ERROR:

all: $(FECHO) $(LIB)/libfecho.a $(LIBRARY)
	$(if $(STALE_LIBRARY),rm -f $(STALE_LIBRARY))

# The abstract machine runs on the runtime's portable part, and finds its functions by name.
$(FECHO): $(COMPILER_OBJECTS) $(COMMON_RUNTIME:%=$(BUILD)/obj/%.o)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic $^ -lm -ldl -pthread -o $@

$(BUILD)/obj/src/%.o: src/%
	@mkdir -p $(@D)
	$(COMPILE) $(CFLAGS) -c $< -o $@

# A section for each function lets the linker drop what a program does not use. Only debuggers read
# the call frame information, so it goes where `strip` removes it.
$(BUILD)/obj/runtime/%.o: runtime/%
	@mkdir -p $(@D)
	$(COMPILE) $(RUNTIME_CFLAGS) -ffunction-sections -fdata-sections -fno-asynchronous-unwind-tables -c $< -o $@

$(LIB)/libfecho.a: $(RUNTIME_OBJECTS)
	@mkdir -p $(@D)
	rm -f $@
	$(AR) rcs $@ $^

$(LIBRARY): $(LIB)/%: %
	@mkdir -p $(@D)
	@cp $< $@

$(BUILD)/obj/libcompiler.a: $(filter-out %/main.c.o,$(COMPILER_OBJECTS))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/tests/unit/%: tests/unit/%.c $(BUILD)/obj/libcompiler.a $(LIB)/libfecho.a
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) $(LDFLAGS) $^ -lm -ldl -pthread -o $@

test: all $(UNIT_TESTS)
	tests/run.sh --build $(BUILD) $(TESTS)

bench: all
	bench/compare.py --fecho $(FECHO) $(BENCHMARKS)

lint: all
	BUILD=$(BUILD) tools/lint.sh

format:
	tools/lint.sh --fix

RANDOM_SEED ?= 0
RANDOM_COUNT ?= 20000
random: all
	tests/random/programs.py --fecho $(FECHO) --seed $(RANDOM_SEED) --count $(RANDOM_COUNT)

# FUZZ_SECONDS is CPU time, which the targets share.
FUZZ_SECONDS ?= 600
FUZZ_CFLAGS := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_COMPILER := $(BUILD)/fuzz/obj/libcompiler.a
FUZZ_RUNTIME := $(COMMON_RUNTIME:%=$(BUILD)/fuzz/obj/%.o)
FUZZ_LINK := clang $(LANGUAGE) $(FUZZ_CFLAGS) -fsanitize=fuzzer
fuzzers:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang WARNINGS=-w $(FUZZ_COMPILER) $(FUZZ_RUNTIME) \
	  CFLAGS="$(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp" \
	  RUNTIME_CFLAGS="$(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link"
	$(FUZZ_LINK) tests/fuzz/front_end.c tests/fuzz/mutate.c $(FUZZ_COMPILER) -lm -o $(BUILD)/fuzz/front_end
	$(FUZZ_LINK) tests/fuzz/pipeline.c tests/fuzz/mutate.c $(FUZZ_COMPILER) $(FUZZ_RUNTIME) \
	  -rdynamic -lm -ldl -pthread -o $(BUILD)/fuzz/pipeline
	$(FUZZ_LINK) tests/fuzz/ocaml_files.c $(FUZZ_COMPILER) $(FUZZ_RUNTIME) \
	  -rdynamic -lm -ldl -pthread -o $(BUILD)/fuzz/ocaml_files
	$(FUZZ_LINK) tests/fuzz/marshal.c $(FUZZ_RUNTIME) -lm -o $(BUILD)/fuzz/marshal

fuzz: all fuzzers
	tests/fuzz/run.sh $(BUILD) marshal $$(($(FUZZ_SECONDS) / 6))
	tests/fuzz/run.sh $(BUILD) ocaml_files $$(($(FUZZ_SECONDS) / 6))
	tests/fuzz/run.sh $(BUILD) front_end $$(($(FUZZ_SECONDS) / 3))
	tests/fuzz/run.sh $(BUILD) pipeline $$(($(FUZZ_SECONDS) / 3))

install: all
	packaging/install.sh $(BUILD) "$(DESTDIR)$(PREFIX)"

uninstall:
	packaging/install.sh --remove "$(DESTDIR)$(PREFIX)"

dist:
	packaging/dist.sh $(BUILD) $(VERSION)

deb: all
	packaging/deb.sh $(BUILD) $(VERSION)

clean:
	rm -rf $(BUILD)

include tests/prove/rules.mk

-include $(COMPILER_OBJECTS:.o=.d) $(RUNTIME_OBJECTS:.o=.d)
