check_PROGRAMS += tests/unit/run
tests_unit_run_SOURCES = tests/unit/harness.c tests/unit/harness.h
tests_unit_run_CPPFLAGS = $(CORE_CPPFLAGS) $(CHECK_CFLAGS) \
    -DSOURCE_FOLDER='"$(abs_srcdir)"' -DBUILD_FOLDER='"$(abs_builddir)"'
tests_unit_run_LDADD = $(CORE_LIBS) $(CHECK_LIBS)
tests_unit_run_LDFLAGS =
TESTS += tests/unit/run

# These run the built program, with the help of tests/harness.py.
python_tests = \
    tests/cli/test_breakdown.py \
    tests/cli/test_commands.py \
    tests/cli/test_fields.py \
    tests/cli/test_folder.py \
    tests/cli/test_install.py \
    tests/cli/test_locale.py \
    tests/cli/test_manual.py \
    tests/cli/test_plugin_conformance.py \
    tests/cli/test_plugin_kit.py \
    tests/cli/test_report.py \
    tests/cli/test_resume.py \
    tests/cli/test_run.py \
    tests/cli/test_signals.py \
    tests/cli/test_viewers.py

PYTHON = python3
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_TESTS_ENVIRONMENT = export IBCL_BUILD='$(abs_builddir)' PYTHONPATH='$(abs_srcdir)/tests' \
    PYTHONDONTWRITEBYTECODE=1;
TESTS += $(python_tests)
EXTRA_DIST += $(python_tests) tests/harness.py tests/cases/table.py tests/cases/validate.py \
    tests/checkpoints tests/cli/viewer.py tests/leaks.supp

# CASES may name files or folders instead of all of cases/; OPTIONS=--no-studies runs each once.
CASES = $(srcdir)/cases
validate: all
	$(PYTHON) $(srcdir)/tests/cases/validate.py --program ./ibcl --output validation $(OPTIONS) \
	    $(CASES)

# OPTIONS may narrow it, as in: --kernels cbs32 ib4 --mfac 0.5 1 --set parameters.n=64
table: all
	$(PYTHON) $(srcdir)/tests/cases/table.py --program ./ibcl $(OPTIONS) $(srcdir)/cases/band.ini

# Only ibcl's own code is instrumented, and the libraries' leaks are passed over. The leak checker of
# GCC 12 crashes now and then if it follows their thread-local storage.
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all
sanitize:
	$(MKDIR_P) sanitized
	cd sanitized && { test -f Makefile || $(abs_srcdir)/configure -q CFLAGS='-O1 -g $(SANITIZERS)'; }
	ASAN_OPTIONS=exitcode=99:intercept_tls_get_addr=0:verify_asan_link_order=0 \
	    UBSAN_OPTIONS=exitcode=99 \
	    LSAN_OPTIONS='suppressions=$(abs_srcdir)/tests/leaks.supp:print_suppressions=0' \
	    $(MAKE) -C sanitized check PYTHON='$(PYTHON)'

tidy: config.h $(BUILT_SOURCES)
	find $(srcdir)/core $(srcdir)/plugins $(srcdir)/tests -name '*.c' | sort | \
	    xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(AM_CFLAGS) -fno-caret-diagnostics \
	    $(DEFS) -I. $(libcore_a_CPPFLAGS) $(tests_unit_run_CPPFLAGS) $(FFTW_CFLAGS)

clean-local: clean-fuzz
	rm -rf validation sanitized

.PHONY: validate table sanitize tidy
