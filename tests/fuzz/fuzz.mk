# One libFuzzer program for each reader. What they find is left under $(BUILD)/fuzz.

FUZZ_SECONDS ?= 120
FUZZ_TARGETS := AUTO EDGELIST METIS DIMACS MATRIX_MARKET GML GRAPHML PAJEK SIF MATRIX ADJLIST GEXF JSON GZIP TABLE NODES
FUZZ_FLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow -fno-sanitize-recover=all

.PHONY: fuzz
fuzz: ## fuzz each reader for FUZZ_SECONDS; FUZZ_TARGETS=GML picks one
	@tests/need clang libclang-rt-dev
	$(MAKE) $(FUZZ_TARGETS:%=fuzz-%) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)'

$(BUILD)/%.fuzzer: tests/fuzz/reader.c $(LIB_OBJECTS)
	$(COMPILE) $(TEST_FLAGS) -DTSCD_FORMAT_TABLE=-1 -DTSCD_FORMAT_NODES=-2 -DTSCD_FORMAT_GZIP=-3 -DFORMAT=TSCD_FORMAT_$* -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz-%: $(BUILD)/%.fuzzer
	mkdir -p $(BUILD)/$*
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=5 -max_len=2048 -artifact_prefix=$(BUILD)/$*- \
		$(BUILD)/$* tests/fuzz/seeds tests/cases tests/cases-promised 2>$(BUILD)/$*.log || { tail -n 40 $(BUILD)/$*.log; false; }
