# Benchmarks print Markdown tables. DATA is the folder of reference data (docs/benchmarks.md).

DATA ?= data
PYTHON ?= /usr/bin/python3
BENCH_PROGRAMS := $(patsubst tests/bench/%.cpp,%,$(wildcard tests/bench/*.cpp))
BENCH_SCRIPTS := answers partition constraints feasible meshes cliffs ranks communities faint networks shapes scale package

.PHONY: bench bench-deps paper bench-plot

bench-deps: ## install the peers
	@tests/need g++ pkg-config libmaxflow-dev liblemon-dev libboost-dev libigraph-dev metis libopenmpi-dev openmpi-bin scotch ptscotch time python3-scipy python3-sklearn python3-igraph python3-matplotlib

$(BUILD)/bench/%: tests/bench/%.cpp $(wildcard tests/bench/*.hpp) $(BUILD)/libtscd.so
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -O3 -DNDEBUG -Iinclude $(PEER_FLAGS) $< $(WITH_SHARED) -lmaxflow -llemon -ligraph -ldl -o $@

$(BENCH_PROGRAMS:%=bench-%): bench-%: $(BUILD)/bench/%
	$< $(DATA) $(filter %.so,$^)

# A release, from the history. Its soname is ours, so it is loaded by this other name.
$(BUILD)/bench/released-%.so:
	mkdir -p $(@D)/$*
	git archive $* | tar -x -C $(@D)/$*
	$(MAKE) -C $(@D)/$* BUILD=build SONAME=$(@F) build/libtscd.so
	cp $(@D)/$*/build/libtscd.so $@
bench-maxflow: $(BUILD)/bench/released-f600e42.so $(BUILD)/bench/released-59b3392.so

bench-meshes bench-cliffs: $(BUILD)/libtscd-metis.so
bench-ranks: mpi
bench-package: $(BUILD)/libtscd.so
$(BENCH_SCRIPTS:%=bench-%): bench-%: $(BUILD)/tscd
	$(PYTHON) -B tests/bench/$*.py $(BUILD)/tscd $(DATA)

paper: $(BUILD)/tscd ## rerun the paper's experiments, and draw their plots under docs/
	$(PYTHON) -B tests/bench/paper.py $< docs

bench-plot: ## redraw the plot of docs/benchmarks.md from its tables
	$(PYTHON) -B tests/bench/plot.py

bench: ## all benchmarks beside the peers, given DATA=folder; bench-NAME runs one
	$(MAKE) -j1 $(addprefix bench-,$(BENCH_PROGRAMS) $(BENCH_SCRIPTS))
