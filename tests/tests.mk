# Tests, checks, fuzzers and benchmarks. Included by the top Makefile.

SUITE_SOURCES := $(sort $(wildcard tests/*/test_*.c))
SUITES := $(patsubst %.c,$(BUILD)/tests/%,$(notdir $(SUITE_SOURCES)))
vpath test_%.c $(dir $(SUITE_SOURCES))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
TEST_FLAGS := -Ilib -Itests $(METIS_FLAGS) -D_XOPEN_SOURCE=700 -pthread
STRICT := -pedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Werror
C_FILES = $(LIB_SOURCES) $(MPI_SOURCES) $(LIB_HEADERS) $(wildcard include/*.h src/*/*.[ch] src/*/*/*.[ch] examples/*.c examples/*/*.c tests/*/*.[ch])
CXX_FILES = $(wildcard examples/*/*.cpp tests/*/*.cpp tests/*/*.hpp)

.PHONY: deps test sanitize tsan coverage format check-format check-types check-layers check-statements lint check-abi abi-baseline check-install \
	test-amalgamation check-embed check-python check-metis check-mpi check-windows

deps: ## install what the tests lack
	@tests/need gcc libc6-dev binutils libcmocka-dev locales

# `make -j deps test` must install before it compiles.
$(BUILD)/flags: | $(filter deps,$(MAKECMDGOALS))

$(BUILD)/obj/tests/%.o: tests/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_FLAGS) $(THREAD_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/tests/test_%.o: test_%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_FLAGS) $(THREAD_FLAGS) -MMD -MP -c $< -o $@

TESTED ?= $(LIB_OBJECTS)
$(BUILD)/tests/test_%: $(BUILD)/obj/tests/test_%.o $(SUPPORT_OBJECTS) $(TESTED)
	@mkdir -p $(@D)
	$(LINK) $^ $(WRAPS) -lcmocka $(LIBS) -pthread -o $@
$(addprefix $(BUILD)/tests/test_,metis spellings balance hopeless): $(METIS_OBJECTS) $(addprefix $(BUILD)/obj/tests/metis/,job.o shapes.o)
$(BUILD)/tests/test_hopeless: WRAPS := -Wl,--wrap=run_poll
$(BUILD)/tests/test_stops: WRAPS := -Wl,--wrap=run_poll,--wrap=result_publish

# A locale with a decimal comma, for the one test that needs it.
$(BUILD)/locale: | $(BUILD)/flags
	mkdir -p $@
	-localedef -i de_DE -f UTF-8 $@/de_DE.UTF-8

run-%: $(BUILD)/tests/test_% $(BUILD)/tscd $(BUILD)/locale
	TSCD=$(abspath $(BUILD)/tscd) CASES=$(abspath tests/cases-promised) LOCPATH=$(abspath $(BUILD)/locale) $<

test: $(filter-out $(SKIP:%=run-%),$(SUITES:$(BUILD)/tests/test_%=run-%)) ## run the cmocka suites, but those in SKIP; run-NAME runs one

# Its inner names stay visible for the tests.
$(BUILD)/obj/open.o: $(BUILD)/tscd.c $(BUILD)/tscd.h $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(THREAD_FLAGS) -DINTERNAL= -c $< -o $@

test-amalgamation: ## a suite for each folder against build/tscd.c
	$(MAKE) $(addprefix run-,base graph io flow multiway detect contract partition threads) BUILD=$(BUILD)/one CFLAGS=-O1 \
		TESTED=$(BUILD)/one/obj/open.o ONE_FILE=1

sanitize: ## the same under AddressSanitizer and UBSan
	$(MAKE) test BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

tsan: ## the suite that uses threads, under ThreadSanitizer
	$(MAKE) run-threads BUILD=$(BUILD)/tsan CC=clang CFLAGS='-O1 -g1 -fsanitize=thread'

coverage: ## the share of lib/'s lines that the tests run; fails below 95%
	[ ! -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) test BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O1 -fno-inline --coverage'
	@gcov -n $(LIB_SOURCES:%.c=$(BUILD)/coverage/obj/%.gcda) | awk -f tests/coverage.awk

ABI_FLAGS := --header-file include/tscd.h --drop-private-types --exported-interfaces-only --no-show-locs --no-corpus-path --no-comp-dir-path --no-elf-needed --type-id-style hash
$(BUILD)/tscd.abi: $(SHARED)
	abidw $(ABI_FLAGS) --out-file $@ $<

check-abi: $(BUILD)/tscd.abi $(STATIC) $(BUILD)/libtscd.so ## compare with the released ABI, and run the released examples
	tests/install/abi $(SHARED) $(STATIC) $<
	tests/install/released f600e42 $(BUILD)
	tests/install/released 59b3392 $(BUILD)
	tests/install/released 5500b52 $(BUILD)

abi-baseline: $(BUILD)/tscd.abi ## record this version's ABI as released
	cp $< tests/install/baselines/$(VERSION).abi
	grep -oE 'TSCD_[A-Z_]+ = [0-9]+' include/tscd.h >tests/install/baselines/$(VERSION).enums

check-install: dist ## install from the tarball and from a clone, and run every example
	tests/install/check $(BUILD)/libtscd-$(VERSION).tar.gz

check-embed: dist ## build the library into a program: from two files, by Meson and by CMake
	tests/install/embed $(BUILD)/libtscd-$(VERSION).tar.gz

check-python: ## lint, install and test the Python package
	tests/install/python

check-metis: all ## libtscd-metis beside METIS itself, and under Gmsh and FreeFEM
	tests/metis/clients $(BUILD)

$(BUILD)/tests/spread: tests/mpi/spread.c $(SUPPORT_OBJECTS) $(BUILD)/libtscd-mpi.a $(STATIC)
	@mkdir -p $(@D)
	$(MPI_COMPILE) $(TEST_FLAGS) $(LDFLAGS) $^ -lcmocka $(LIBS) -o $@

check-mpi: mpi $(BUILD)/tests/spread ## libtscd-mpi and its command on 1, 2, 3 and 8 ranks
	tests/mpi/run $(BUILD)

check-windows: all ## build with MinGW, and run under Wine
	tests/install/windows

format: ## lay out all code
	clang-format -i $(C_FILES) $(CXX_FILES)

check-format:
	clang-format --dry-run -Werror $(C_FILES) $(CXX_FILES)

MPI_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags mpi-c))
check-types:
	$(COMPILE) $(STRICT) -Ilib -fsyntax-only $(LIB_SOURCES)
	$(COMPILE) $(STRICT) $(COMMAND_FLAGS) -fsyntax-only $(COMMAND_SOURCES)
	$(COMPILE) $(STRICT) $(METIS_FLAGS) -fsyntax-only $(METIS_SOURCES)
	$(COMPILE) $(STRICT) $(MPI_FLAGS) -Ilib $(COMMAND_FLAGS) -fsyntax-only $(MPI_SOURCES) $(MPI_COMMAND_SOURCES)

check-layers: ## no include goes upward or in a circle
	tests/style/layers

check-statements: ## each statement does one thing
	tests/style/statements $(LIB_SOURCES) $(COMMAND_SOURCES) $(METIS_SOURCES) $(MPI_SOURCES) $(MPI_COMMAND_SOURCES) \
		-- -std=c99 $(MPI_FLAGS) $(METIS_FLAGS) -Iinclude -Ilib $(COMMAND_FLAGS)

PEER_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags igraph maxflow; pkg-config --silence-errors --cflags mpi-c))
# The analyser follows fewer paths through each function than its default, to keep this short.
TIDY_FLAGS = -Iinclude -Isrc/command $(PEER_FLAGS) -Xclang -analyzer-config -Xclang max-nodes=30000
lint: $(addprefix tidy/,$(filter %.c %.cpp,$(C_FILES) $(CXX_FILES))) ## clang-tidy on all code
tidy/%.c:
	clang-tidy --quiet $*.c -- -std=c99 $(TEST_FLAGS) $(TIDY_FLAGS)
tidy/%.cpp:
	clang-tidy --quiet $*.cpp -- -std=c++17 $(TIDY_FLAGS)

include tests/bench/bench.mk tests/fuzz/fuzz.mk tests/scorecard/scorecard.mk
-include $(wildcard $(BUILD)/obj/tests/*.d $(BUILD)/obj/tests/*/*.d)
