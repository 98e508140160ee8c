# libtscd-mpi and the tscd-mpi command, for ELF systems. Included by the top Makefile.

MPICC ?= mpicc
MPI_COMPILE = $(MPICC) $(wordlist $(words x $(CC)),$(words $(COMPILE)),$(COMPILE))
MPI_SOURCES := $(sort $(wildcard lib/mpi/*.c))
MPI_OBJECTS := $(MPI_SOURCES:%.c=$(BUILD)/obj/%.o)
MPI_COMMAND_SOURCES := $(sort $(wildcard src/mpi/*.c))
MPI_COMMAND_OBJECTS := $(MPI_COMMAND_SOURCES:%.c=$(BUILD)/obj/%.o)
MPI_SONAME := libtscd-mpi.so.$(MAJOR)

.PHONY: mpi install-mpi uninstall-mpi
mpi: all $(BUILD)/libtscd-mpi.so $(BUILD)/libtscd-mpi.a $(BUILD)/tscd-mpi ## libtscd-mpi and tscd-mpi, with MPICC

$(BUILD)/obj/lib/mpi/%.o: lib/mpi/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(MPI_COMPILE) $(THREAD_FLAGS) -Ilib $(LIB_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/src/mpi/%.o: src/mpi/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(MPI_COMPILE) $(COMMAND_FLAGS) -MMD -MP -c $< -o $@

# Both carry their own copy of the serial code, whose inner names libtscd does not export.
$(BUILD)/libtscd-mpi.so: $(MPI_OBJECTS) $(LIB_OBJECTS) lib/mpi/exports.map
	$(MPICC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(MPI_SONAME) -Wl,--version-script=lib/mpi/exports.map \
		$(filter %.o,$^) $(LIBS) -o $(BUILD)/$(MPI_SONAME)
	ln -sf $(MPI_SONAME) $@

$(BUILD)/libtscd-mpi.a: $(MPI_OBJECTS) $(LIB_OBJECTS)
	$(CC) -r -nostdlib $^ -o $(BUILD)/obj/tscd-mpi.o
	$(OBJCOPY) --wildcard --keep-global-symbol='tscd_mpi_*' --keep-global-symbol='__*' $(BUILD)/obj/tscd-mpi.o
	rm -f $@
	$(AR) rcs $@ $(BUILD)/obj/tscd-mpi.o

$(BUILD)/tscd-mpi: $(MPI_COMMAND_OBJECTS) $(BUILD)/libtscd-mpi.a $(STATIC)
	$(MPICC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

install-mpi: mpi
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 755 $(BUILD)/tscd-mpi "$(DESTDIR)$(BINDIR)"
	install -m 644 include/tscd_mpi.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(BUILD)/libtscd-mpi.a "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(BUILD)/$(MPI_SONAME) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(MPI_SONAME) "$(DESTDIR)$(LIBDIR)/libtscd-mpi.so"
	$(CONFIGURE) pkgconfig/tscd-mpi.pc.in "$(LIBDIR)/pkgconfig" >"$(DESTDIR)$(LIBDIR)/pkgconfig/tscd-mpi.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/tscd-mpi.pc"

# Once they are built, they are installed with the rest.
ifneq ($(filter mpi,$(MAKECMDGOALS))$(wildcard $(BUILD)/tscd-mpi),)
install: install-mpi
endif

uninstall: uninstall-mpi
uninstall-mpi:
	rm -f "$(DESTDIR)$(BINDIR)/tscd-mpi" "$(DESTDIR)$(INCLUDEDIR)/tscd_mpi.h"
	rm -f $(foreach file,libtscd-mpi.a libtscd-mpi.so $(MPI_SONAME) pkgconfig/tscd-mpi.pc,"$(DESTDIR)$(LIBDIR)/$(file)")

-include $(MPI_OBJECTS:.o=.d) $(MPI_COMMAND_OBJECTS:.o=.d)
