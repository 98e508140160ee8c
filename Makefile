# `make` builds the library and the command under build/. `make help` lists the other targets.

VERSION := $(shell sed -n 's/^.define TSCD_VERSION "\(.*\)"/\1/p' include/tscd.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
BUILD ?= build
THREADS ?= 1
CFLAGS ?= -O3 -g
OBJCOPY ?= objcopy

# The compiler knows what it builds for.
TARGET_MACROS := $(shell $(CC) $(CFLAGS) -dM -E - </dev/null)
SYSTEM := $(if $(filter _WIN32,$(TARGET_MACROS)),windows,$(if $(filter __APPLE__,$(TARGET_MACROS)),macos,elf))
ifeq ($(origin AR),default)
AR := $(if $(filter windows,$(SYSTEM)),$(shell $(CC) -print-prog-name=ar),ar)
endif

# The x87's wider numbers would make results depend on the machine.
SSE := $(if $(filter __i386__,$(TARGET_MACROS)),-msse2 -mfpmath=sse)
PTHREAD := $(if $(filter 0,$(THREADS))$(filter windows,$(SYSTEM)),,-pthread)
THREAD_FLAGS := $(if $(filter 0,$(THREADS)),-DTSCD_NO_THREADS,$(PTHREAD))
LIBS := $(strip -lm $(PTHREAD))

# So would fused multiply-add.
COMPILE = $(CC) -std=c99 -Wall -Wextra -ffp-contract=off $(SSE) -Iinclude $(CPPFLAGS) $(CFLAGS)
COMMAND_FLAGS := -Isrc/command -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64
LINK = $(CC) $(CFLAGS) $(LDFLAGS)

LIB_SOURCES := $(filter-out lib/mpi/%,$(sort $(wildcard lib/*/*.c lib/*/*/*.c)))
LIB_HEADERS := $(wildcard lib/*/*.h lib/*/*/*.h)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
COMMAND_SOURCES := $(sort $(wildcard src/command/*.c src/command/*/*.c))
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/obj/%.o)
STATIC := $(BUILD)/libtscd.a

# SHARED is the library's file, SONAME what programs load, and LINKED what the linker finds.
ifeq ($(SYSTEM),windows)
EXE := .exe
SONAME := libtscd-$(MAJOR).dll
SHARED := $(BUILD)/$(SONAME)
LINKED := $(BUILD)/libtscd.dll.a
SHARED_FLAGS := -shared -static-libgcc -Wl,--out-implib,$(LINKED)
LIB_FLAGS := -DTSCD_EXPORT
SHAREDDIR = $(BINDIR)
else ifeq ($(SYSTEM),macos)
SONAME := libtscd.$(MAJOR).dylib
SHARED := $(BUILD)/libtscd.$(VERSION).dylib
LINKED := $(BUILD)/libtscd.dylib
EXPORTS := $(BUILD)/tscd.exports
SHARED_FLAGS := -dynamiclib -install_name @rpath/$(SONAME) -compatibility_version $(basename $(VERSION)) \
	-current_version $(VERSION) -Wl,-exported_symbols_list,$(EXPORTS)
RPATH := -Wl,-rpath,@loader_path/..
else
SONAME := libtscd.so.$(MAJOR)
SHARED := $(BUILD)/libtscd.so.$(VERSION)
LINKED := $(BUILD)/libtscd.so
EXPORTS := lib/tscd.map
SHARED_FLAGS := -shared -Wl,-soname,$(SONAME) -Wl,--version-script=$(EXPORTS)
LIB_FLAGS := -fPIC -fno-semantic-interposition
RPATH := -Wl,-rpath,'$$ORIGIN/..'
endif
SHAREDDIR ?= $(LIBDIR)
COMMAND := $(BUILD)/tscd$(EXE)
EXAMPLES := $(patsubst %.c,$(BUILD)/%$(EXE),$(wildcard examples/*.c))

.PHONY: all static amalgamation examples demo install uninstall dist clean help FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(LINKED) $(STATIC) $(COMMAND) ## the shared library, the archive and the command
static: $(STATIC) ## the archive alone
amalgamation: $(BUILD)/tscd.c $(BUILD)/tscd.h ## the library as two files to copy, build/tscd.c and build/tscd.h

# Rewritten only when the flags change, which then rebuilds everything.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(subst ',,$(COMPILE) $(THREAD_FLAGS) $(LDFLAGS))' >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(BUILD)/obj/lib/%.o: lib/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(THREAD_FLAGS) -Ilib $(LIB_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/src/%.o: src/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(COMMAND_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/tscd.c: lib/amalgamate.awk LICENSE include/tscd.h $(LIB_SOURCES) $(LIB_HEADERS)
	@mkdir -p $(@D)
	awk -v version=$(VERSION) -f $< lib/system/one_file.h $(LIB_SOURCES) >$@

$(BUILD)/tscd.h: include/tscd.h
	@mkdir -p $(@D)
	cp $< $@

$(BUILD)/tscd.exports: lib/tscd.map
	@mkdir -p $(@D)
	sed -n 's/^ *\(tscd_[a-z0-9_]*\);/_\1/p' $< >$@

$(SHARED): $(LIB_OBJECTS) $(EXPORTS)
	$(LINK) $(SHARED_FLAGS) $(LIB_OBJECTS) $(LIBS) -o $@

$(LINKED): $(SHARED)
ifneq ($(SYSTEM),windows)
	ln -sf $(<F) $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@
endif

# One object with its inner names made local, so that they cannot clash with a program's own.
ifeq ($(SYSTEM)$(ONE_FILE),elf)
# Link-time optimisation is finished here, since objcopy needs machine code.
FINISH_LTO = $(if $(filter -flto%,$(CFLAGS)),-flto $(if $(filter __clang__,$(TARGET_MACROS)),,-flinker-output=nolto-rel))
$(BUILD)/obj/tscd.o: $(LIB_OBJECTS)
	$(CC) $(filter -m% -O%,$(CFLAGS)) $(FINISH_LTO) -r -nostdlib $^ -o $@
	$(OBJCOPY) --wildcard --keep-global-symbol='tscd_*' --keep-global-symbol='__*' $@
else
$(BUILD)/obj/tscd.o: $(BUILD)/tscd.c $(BUILD)/tscd.h $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(THREAD_FLAGS) -c $< -o $@
endif

$(STATIC): $(BUILD)/obj/tscd.o
	rm -f $@
	$(AR) rcs $@ $<

$(COMMAND): $(COMMAND_OBJECTS) $(STATIC)
	$(LINK) $^ $(LIBS) -o $@

WITH_SHARED = -L$(BUILD) -ltscd $(RPATH)
$(BUILD)/examples/%$(EXE): examples/%.c $(LINKED)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) $< $(WITH_SHARED) -o $@

examples: $(EXAMPLES) ## the C examples

# Windows looks for a DLL beside the program. RUN=wine runs it elsewhere.
demo: all $(BUILD)/examples/detect$(EXE) ## split Zachary's karate club
	$(if $(EXE),cp $(SHARED) $(BUILD)/examples)
	$(RUN) $(BUILD)/examples/detect$(EXE) examples/karate.edges 2

CONFIGURED := pkgconfig/tscd.pc pkgconfig/tscd-metis.pc cmake/tscd/tscd-config.cmake cmake/tscd/tscd-config-version.cmake
CONFIGURE = PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" INCLUDEDIR="$(INCLUDEDIR)" VERSION=$(VERSION) LIBS="$(LIBS)" \
	SHARED="$(SHAREDDIR)/$(notdir $(SHARED))" SONAME=$(if $(filter macos,$(SYSTEM)),@rpath/)$(SONAME) sh pkgconfig/configure

install: all ## into DESTDIR and PREFIX; BINDIR, LIBDIR, INCLUDEDIR and MANDIR move each piece
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(MANDIR)/man1" \
		"$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/tscd"
	install -m 644 docs/tscd.1 "$(DESTDIR)$(MANDIR)/man1"
	install -m 755 $(COMMAND) "$(DESTDIR)$(BINDIR)"
	install -m 644 include/tscd.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(STATIC) "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(SHARED) "$(DESTDIR)$(SHAREDDIR)"
ifeq ($(SYSTEM),windows)
	install -m 644 $(LINKED) "$(DESTDIR)$(LIBDIR)"
else
	ln -sf $(notdir $(SHARED)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(notdir $(LINKED))"
endif
	for file in $(CONFIGURED); do \
		$(CONFIGURE) pkgconfig/$${file##*/}.in "$(LIBDIR)/$${file%/*}" >"$(DESTDIR)$(LIBDIR)/$$file" && \
		chmod 644 "$(DESTDIR)$(LIBDIR)/$$file" || exit; \
	done

uninstall: ## what install put there
	rm -f "$(DESTDIR)$(BINDIR)/tscd$(EXE)" "$(DESTDIR)$(INCLUDEDIR)/tscd.h" "$(DESTDIR)$(MANDIR)/man1/tscd.1"
	rm -f "$(DESTDIR)$(SHAREDDIR)/$(notdir $(SHARED))"
	rm -f $(foreach file,libtscd.a $(notdir $(LINKED)) $(SONAME) $(CONFIGURED),"$(DESTDIR)$(LIBDIR)/$(file)")
	[ ! -d "$(DESTDIR)$(LIBDIR)/cmake/tscd" ] || rmdir "$(DESTDIR)$(LIBDIR)/cmake/tscd"

dist: amalgamation ## the sources and the amalgamation, as build/libtscd-VERSION.tar.gz
	tar --sort=name --owner=0 --group=0 --numeric-owner --exclude __pycache__ --exclude '*.egg-info' --exclude src/python/build \
		--transform 's|^tscd\.[ch]$$|build/&|' --transform 's|^|libtscd-$(VERSION)/|' \
		-czf $(BUILD)/libtscd-$(VERSION).tar.gz Makefile README.md LICENSE .ci .clang-format .clang-tidy \
		include lib src tests examples docs pkgconfig -C $(BUILD) tscd.c tscd.h

clean: ## remove build/
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 18

include src/metis/metis.mk src/mpi/mpi.mk tests/tests.mk
-include $(LIB_OBJECTS:.o=.d) $(COMMAND_OBJECTS:.o=.d)
