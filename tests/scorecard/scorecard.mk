# The scorecard (docs/scorecard.md). Included by tests/tests.mk.

CARD := tests/scorecard
CARD_SHARED := $(patsubst %,$(BUILD)/obj/$(CARD)/%.o,card graphs rows) $(SUPPORT_OBJECTS) $(LIB_OBJECTS)
CARD_SERIAL := $(patsubst %,$(BUILD)/obj/$(CARD)/%.o,serial communities parts metis cuts) $(METIS_OBJECTS)
CARD_LIBS = -Wl,--wrap=run_protected -lcmocka $(LIBS) -pthread
CARD_PROGRAMS := $(BUILD)/scorecard/serial $(if $(shell command -v $(MPICC)),$(BUILD)/scorecard/ranks)
JUDGE = $(PYTHON) -B $(CARD)/judge.py --only '$(ONLY)' $(if $(filter-out file,$(origin DATA)),--data '$(DATA)')
SEED ?= 0

.PHONY: scorecard scorecard-record check-scorecard

$(BUILD)/scorecard/serial: $(CARD_SERIAL) $(CARD_SHARED)
	@mkdir -p $(@D)
	$(LINK) $^ $(CARD_LIBS) -o $@

$(BUILD)/scorecard/ranks: $(CARD)/ranks.c $(CARD_SHARED) $(MPI_OBJECTS)
	@mkdir -p $(@D)
	$(MPI_COMPILE) $(TEST_FLAGS) $(LDFLAGS) $^ $(CARD_LIBS) -o $@

# The same, with a library that has been damaged on purpose.
$(BUILD)/scorecard/damaged: $(BUILD)/obj/$(CARD)/damage.o $(CARD_SERIAL) $(CARD_SHARED)
	@mkdir -p $(@D)
	$(LINK) $^ -Wl,--wrap=refine_pairs $(CARD_LIBS) -o $@

scorecard: $(CARD_PROGRAMS) ## the figures of quality beside the recorded ones; DATA=folder adds the public data
	@$(JUDGE) --seed $(SEED) $^

scorecard-record: $(CARD_PROGRAMS) ## record them anew; ONLY=pattern picks families for either
	@$(JUDGE) --record $^

check-scorecard: $(BUILD)/scorecard/damaged ## the scorecard fails when it should
	$(PYTHON) -m flake8 --config tests/python/setup.cfg $(CARD)
	$(PYTHON) -m mypy --config-file tests/python/setup.cfg $(CARD)/*.py
	DAMAGED=$< $(PYTHON) -B -m unittest discover -q -s $(CARD)
