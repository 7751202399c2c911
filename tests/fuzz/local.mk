# make fuzz [TARGETS='case table'] [SECONDS=600]
#
# Builds libFuzzer programs in fuzz/ and runs them in turn. An input that one of them fails on is
# left there as NAME-crash-..., and `fuzz/NAME FILE` runs it again. A target has these rows:
#
#   fuzz_targets += NAME
#   fuzz_NAME_sources   what it needs beside core/ and fuzz.c, such as a plugin's sources
#   fuzz_NAME_seeds     a command that puts first inputs in the folder $$corpus
#   fuzz_NAME_link      libraries and options for the linker, if any
#   fuzz_NAME_options   for libFuzzer, if any

fuzz_targets = case
fuzz_case_sources = tests/fuzz/case.c
fuzz_case_seeds = cp -f $(srcdir)/cases/*.ini $(srcdir)/tests/fuzz/cases/*.ini $$corpus && \
    iconv -f UTF-8 -t UTF-16 $$corpus/pasted.ini >$$corpus/wide.ini && \
    $(fuzz_examples) | split -l 12 - $$corpus/manual
fuzz_case_link = -Wl,--wrap=csv_read
fuzz_case_options = -close_fd_mask=2

fuzz_targets += expression
fuzz_expression_sources = tests/fuzz/expression.c
fuzz_expression_seeds = { cat $(srcdir)/cases/*.ini; $(fuzz_examples); } | \
    sed -n 's/ *[;\#].*//; s/^[a-z0-9_.]* = //p' | sort -u | split -a 3 -l 1 - $$corpus/value
fuzz_expression_options = -max_len=1024

fuzz_targets += table
fuzz_table_sources = tests/fuzz/table.c
fuzz_table_seeds = cp -f $(srcdir)/tests/fuzz/tables/* $$corpus && \
    iconv -f UTF-8 -t UTF-16BE $$corpus/semicolons.csv >$$corpus/wide.csv

fuzz_targets += points
fuzz_points_sources = tests/fuzz/points.c
fuzz_points_seeds = cp -f $(srcdir)/tests/fuzz/points/* $$corpus
fuzz_points_options = -close_fd_mask=2

include tests/fuzz/readers.mk

EXTRA_DIST += tests/fuzz

TARGETS = $(fuzz_targets)
SECONDS = 600
FUZZ_CC = clang
FUZZ_CFLAGS = -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_OPTIONS = -timeout=10 -malloc_limit_mb=512 -print_final_stats=1

fuzz_examples = sed -n '/^```ini/,/^```$$/{/^```/!p}' $(srcdir)/docs/*.md
fuzz_core = $(filter $(foreach part,base expr plugin case mesh,core/$(part)/%),$(libcore_a_SOURCES))
fuzz_objects = $(patsubst %.c,fuzz/objects/%.o,$(filter %.c,$(1)))

fuzz/objects/%.o: %.c | config.h $(BUILT_SOURCES)
	$(AM_V_CC)$(MKDIR_P) $(@D) && $(FUZZ_CC) $(DEFS) -I. $(libcore_a_CPPFLAGS) $(CPPFLAGS) -std=c11 \
	    $(EXPAT_CFLAGS) $(ZLIB_CFLAGS) $(NETCDF_CFLAGS) -DSOURCE_FOLDER='"$(abs_srcdir)"' \
	    $(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

fuzz/libsanitized.a: $(call fuzz_objects,$(fuzz_core))
	$(AM_V_AR)rm -f $@ && $(AR) $(ARFLAGS) $@ $^

.SECONDEXPANSION:
$(addprefix fuzz/,$(fuzz_targets)): \
    $$(call fuzz_objects,tests/fuzz/fuzz.c $$(fuzz_$$(@F)_sources)) fuzz/libsanitized.a
	$(AM_V_CCLD)$(FUZZ_CC) $(FUZZ_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ \
	    $(fuzz_$(@F)_link) $(INIPARSER_LIBS) $(LIBS)

fuzz_run = corpus=fuzz/corpus/$(1) && $(MKDIR_P) $$corpus && { $(fuzz_$(1)_seeds); } && \
    echo "fuzz/$(1) for $(SECONDS) s" && fuzz/$(1) $(FUZZ_OPTIONS) $(fuzz_$(1)_options) \
    -max_total_time=$(SECONDS) -artifact_prefix=fuzz/$(1)- $$corpus

fuzz: all $(addprefix fuzz/,$(TARGETS))
	@$(foreach target,$(TARGETS),$(call fuzz_run,$(target)) &&) echo 'No findings in: $(TARGETS)'

clean-fuzz:
	rm -rf fuzz

-include $(shell find fuzz/objects -name '*.d' 2>/dev/null)

.PHONY: fuzz clean-fuzz
