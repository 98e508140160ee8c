# libtscd-metis. Included by the top Makefile.

METIS_FLAGS := -Isrc/metis/include
METIS_SOURCES := $(sort $(wildcard src/metis/*.c))
METIS_OBJECTS := $(METIS_SOURCES:%.c=$(BUILD)/obj/%.o)
METIS_SONAME := libtscd-metis.so.$(MAJOR)
METIS_FILES := $(BUILD)/libtscd-metis.a $(if $(filter elf,$(SYSTEM)),$(BUILD)/libtscd-metis.so)

all: $(METIS_FILES)

$(BUILD)/obj/src/metis/%.o: src/metis/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE) $(METIS_FLAGS) $(filter -f%,$(LIB_FLAGS)) -MMD -MP -c $< -o $@

$(BUILD)/libtscd-metis.a: $(METIS_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

# It carries the library, so that it can be preloaded alone. Its names have no version, as METIS's.
$(BUILD)/libtscd-metis.so: $(METIS_OBJECTS) $(LIB_OBJECTS) src/metis/exports.map
	$(LINK) -shared -Wl,-soname,$(METIS_SONAME) -Wl,--version-script=src/metis/exports.map -Wl,-Bsymbolic-functions \
		$(filter %.o,$^) $(LIBS) -o $(BUILD)/$(METIS_SONAME)
	ln -sf $(METIS_SONAME) $@

.PHONY: install-metis uninstall-metis
install: install-metis
install-metis: all
	install -d "$(DESTDIR)$(INCLUDEDIR)/tscd-metis" "$(DESTDIR)$(LIBDIR)"
	install -m 644 src/metis/include/metis.h "$(DESTDIR)$(INCLUDEDIR)/tscd-metis"
	install -m 644 $(BUILD)/libtscd-metis.a "$(DESTDIR)$(LIBDIR)"
ifeq ($(SYSTEM),elf)
	install -m 755 $(BUILD)/$(METIS_SONAME) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(METIS_SONAME) "$(DESTDIR)$(LIBDIR)/libtscd-metis.so"
endif

uninstall: uninstall-metis
uninstall-metis:
	rm -f $(foreach file,libtscd-metis.a libtscd-metis.so $(METIS_SONAME),"$(DESTDIR)$(LIBDIR)/$(file)")
	rm -f "$(DESTDIR)$(INCLUDEDIR)/tscd-metis/metis.h"
	[ ! -d "$(DESTDIR)$(INCLUDEDIR)/tscd-metis" ] || rmdir "$(DESTDIR)$(INCLUDEDIR)/tscd-metis"

-include $(METIS_OBJECTS:.o=.d)
