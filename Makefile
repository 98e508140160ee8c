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

ifeq ($(THREADS),0)
THREAD_FLAGS := -DTSCD_NO_THREADS
LIBS := -lm
else
THREAD_FLAGS := -pthread
LIBS := -lm -pthread
endif

# Fused multiply-add would make results depend on the machine.
COMPILE = $(CC) -std=c99 -Wall -Wextra -ffp-contract=off -Iinclude $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS)

LIB_SOURCES := $(sort $(wildcard lib/*/*.c))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
COMMAND_SOURCES := $(sort $(wildcard src/command/*.c))
COMMAND_OBJECTS := $(COMMAND_SOURCES:%.c=$(BUILD)/obj/%.o)
SONAME := libtscd.so.$(MAJOR)
SHARED := $(BUILD)/libtscd.so.$(VERSION)
STATIC := $(BUILD)/libtscd.a
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))

.PHONY: all static examples demo install uninstall dist clean help FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/libtscd.so $(STATIC) $(BUILD)/tscd ## the shared object, the archive and the command
static: $(STATIC) ## the archive alone

# Rewritten only when the flags change, which then rebuilds everything.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(subst ',,$(COMPILE) $(THREAD_FLAGS) $(LDFLAGS))' >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(BUILD)/obj/lib/%.o: lib/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(THREAD_FLAGS) -Ilib -fPIC -fno-semantic-interposition -MMD -MP -c $< -o $@

$(BUILD)/obj/src/%.o: src/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) -D_XOPEN_SOURCE=700 -MMD -MP -c $< -o $@

$(SHARED): $(LIB_OBJECTS) lib/tscd.map
	$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=lib/tscd.map $(LIB_OBJECTS) $(LIBS) -o $@

$(BUILD)/libtscd.so: $(SHARED)
	ln -sf $(<F) $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

# One object with its inner names made local, so that they cannot clash with a program's own.
# Link-time optimisation is finished here, since objcopy needs machine code.
FINISH_LTO = $(if $(filter -flto%,$(CFLAGS)),-flto $(if $(findstring clang,$(shell $(CC) --version)),,-flinker-output=nolto-rel))
$(STATIC): $(LIB_OBJECTS)
	$(CC) $(filter -m% -O%,$(CFLAGS)) $(FINISH_LTO) -r -nostdlib $^ -o $(BUILD)/obj/tscd.o
	$(OBJCOPY) --wildcard --keep-global-symbol='tscd_*' --keep-global-symbol='__*' $(BUILD)/obj/tscd.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/obj/tscd.o

$(BUILD)/tscd: $(COMMAND_OBJECTS) $(STATIC)
	$(LINK) $^ $(LIBS) -o $@

WITH_SHARED = -L$(BUILD) -ltscd -Wl,-rpath,'$$ORIGIN/..'
$(BUILD)/examples/%: examples/%.c $(BUILD)/libtscd.so
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) $< $(WITH_SHARED) -o $@

examples: $(EXAMPLES) ## the C examples

demo: all $(BUILD)/examples/detect ## split Zachary's karate club
	$(BUILD)/examples/detect examples/karate.edges 2

CONFIGURED := pkgconfig/tscd.pc cmake/tscd/tscd-config.cmake cmake/tscd/tscd-config-version.cmake
CONFIGURE = sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	-e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' -e 's|@LIBS@|$(LIBS)|'

install: all ## into DESTDIR and PREFIX; BINDIR, LIBDIR, INCLUDEDIR and MANDIR move each piece
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(MANDIR)/man1" \
		"$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/tscd"
	install -m 644 docs/tscd.1 "$(DESTDIR)$(MANDIR)/man1"
	install -m 755 $(BUILD)/tscd "$(DESTDIR)$(BINDIR)"
	install -m 644 include/tscd.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(STATIC) "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(SHARED)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libtscd.so"
	for file in $(CONFIGURED); do \
		$(CONFIGURE) pkgconfig/$${file##*/}.in >"$(DESTDIR)$(LIBDIR)/$$file" && chmod 644 "$(DESTDIR)$(LIBDIR)/$$file" || exit; \
	done

uninstall: ## what install put there
	rm -f "$(DESTDIR)$(BINDIR)/tscd" "$(DESTDIR)$(INCLUDEDIR)/tscd.h" "$(DESTDIR)$(MANDIR)/man1/tscd.1"
	rm -f $(foreach file,libtscd.a libtscd.so $(SONAME) $(notdir $(SHARED)) $(CONFIGURED),"$(DESTDIR)$(LIBDIR)/$(file)")
	[ ! -d "$(DESTDIR)$(LIBDIR)/cmake/tscd" ] || rmdir "$(DESTDIR)$(LIBDIR)/cmake/tscd"

dist: ## the sources, as build/libtscd-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar --sort=name --owner=0 --group=0 --numeric-owner --transform 's|^|libtscd-$(VERSION)/|' \
		-czf $(BUILD)/libtscd-$(VERSION).tar.gz Makefile README.md LICENSE .ci .clang-format .clang-tidy \
		include lib src tests examples docs pkgconfig

clean: ## remove build/
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 18

include tests/tests.mk
-include $(LIB_OBJECTS:.o=.d) $(COMMAND_OBJECTS:.o=.d)
