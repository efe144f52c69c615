# Each target installs the Debian packages that it lacks; NO_INSTALL=1 only lists them.
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
FUZZ_SECONDS ?= 300
SOAK_SECONDS ?= 600
export NO_INSTALL
MAKEFLAGS += --no-print-directory

comma = ,
need = @scripts/install-packages.sh $(1)
compile = @cmake -S . -B $(1) $(2) -DCMAKE_TARGET_MESSAGES=OFF >/dev/null && cmake --build $(1) -j $(JOBS) -- -s
bench = $(BUILD)/thintrace bench configs/$(1).json --out results/local/$(1) --plots plots/local/$(1) -j $(JOBS)
sanitize = -DTHINTRACE_TESTS=ON -DCMAKE_BUILD_TYPE=Sanitized "-DCMAKE_C_FLAGS=-O1 -g1" -DTHINTRACE_SANITIZE=$(1)
ctest = ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error

.PHONY: all peers bench bench-peers test test-plain test-sanitized test-gcc11 test-slurm lint fuzz soak reference figures paper install deb clean
.NOTPARALLEL:

all:
	$(call need,build)
	$(call compile,$(BUILD))

# WFA2-lib is built for this processor if its source can be had. An empty WFA2 takes the system's.
peers:
	$(call need,build bench peers)
	$(call compile,$(BUILD),-DTHINTRACE_PEERS=ON "-DWFA2=$(if $(filter undefined,$(origin WFA2)),$$(scripts/build-wfa2.sh $(BUILD)/wfa2),$(abspath $(WFA2)))")

bench:
	$(call need,build bench)
	$(call compile,$(BUILD))
	@scripts/fetch-data.sh mitochondria
	$(call bench,quick)

bench-peers: peers
	@scripts/fetch-data.sh mitochondria bacteria similar arrays large hierarchies
	-@scripts/fetch-data.sh graph
	@failed=; for set in own explicit orders divergence kernels genome peers applications pruning jobs memory textbook; do \
		$(call bench,$$set) || failed="$$failed $$set"; done; \
		[ -z "$$failed" ] || { echo "These sets failed, or missed an expectation:$$failed" >&2; exit 1; }

test test-plain:
	$(call need,build bench peers test)
	$(call compile,$(BUILD),-DTHINTRACE_TESTS=ON -DTHINTRACE_PEERS=ON)
	@scripts/fetch-data.sh mitochondria
	$(call ctest,$(BUILD))

test-sanitized:
	$(call need,build bench peers test)
	$(call compile,$(BUILD)/asan,$(call sanitize,address$(comma)undefined))
	$(call ctest,$(BUILD)/asan) -L sanitized
	@cmake -S . -B $(BUILD)/tsan $(call sanitize,thread) >/dev/null
	@cmake --build $(BUILD)/tsan -j $(JOBS) --target test_threads thintrace -- -s
	$(call ctest,$(BUILD)/tsan) -R '^(threads|reads)$$'

test-gcc11:
	$(call need,build test gcc11)
	@cmake -S . -B $(BUILD)/gcc11 -DCMAKE_C_COMPILER=gcc-11 -DTHINTRACE_TESTS=ON >/dev/null
	@cmake --build $(BUILD)/gcc11 -j $(JOBS) --target thintrace test_kernels differential -- -s
	$(call ctest,$(BUILD)/gcc11) -R '^(kernels|differential|solve)$$'

test-slurm: all
	$(call need,bench slurm)
	tests/commands/slurm.sh $(abspath $(BUILD))

lint:
	$(call need,build peers test lint cross)
	scripts/lint.sh $(BUILD)/lint

fuzz:
	$(call need,build fuzz)
	$(call compile,$(BUILD)/fuzz,-DCMAKE_C_COMPILER=clang -DTHINTRACE_FUZZ=ON -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 -DTHINTRACE_SANITIZE=fuzzer-no-link$(comma)address$(comma)undefined)
	scripts/fuzz.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(JOBS)

soak:
	$(call need,build peers test)
	@cmake -S . -B $(BUILD)/soak -DTHINTRACE_TESTS=ON -DTHINTRACE_EVERY_KERNEL=ON >/dev/null
	@cmake --build $(BUILD)/soak -j $(JOBS) --target differential -- -s
	scripts/soak.sh $(BUILD)/soak/tests/differential $(SOAK_SECONDS) $(JOBS)

reference: peers
	$(call need,figures)
	@scripts/fetch-data.sh mitochondria bacteria graph similar arrays large hierarchies
	scripts/reference.sh $(BUILD) $(JOBS) $(SETS)
	@$(MAKE) figures

figures: all
	$(call need,figures)
	scripts/figures.sh $(BUILD)

paper: figures
	$(call need,paper)
	scripts/paper.sh $(BUILD)/paper

install: all
	cmake --install $(BUILD) --prefix $(PREFIX)
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || PATH="$$PATH:/sbin" ldconfig

deb: all
	$(call need,package)
	cd $(BUILD) && cpack -G DEB

clean:
	rm -rf $(BUILD)
