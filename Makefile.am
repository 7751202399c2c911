# Each folder's local.mk names its sources and its tests.

ACLOCAL_AMFLAGS = -I build-aux/m4

# Plugins are built with these flags, which show them the public headers alone.
AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -I$(srcdir)/core/include
AM_CFLAGS = -std=c11 -Wall -Wextra
AM_LDFLAGS = -module -avoid-version -shared

CORE_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/core $(HDF5_CFLAGS) $(CAIRO_CFLAGS) $(MPI_CFLAGS)
CORE_LIBS = libcore.a $(OPENCL_LIBS) $(INIPARSER_LIBS) $(HDF5_LIBS) $(CAIRO_LIBS) $(MPI_LIBS)

noinst_LIBRARIES = libcore.a
libcore_a_CPPFLAGS = $(CORE_CPPFLAGS)
libcore_a_SOURCES =

bin_PROGRAMS =
pkglib_LTLIBRARIES =
check_LTLIBRARIES =
check_PROGRAMS =
EXTRA_PROGRAMS =
TESTS =
EXTRA_DIST = .clang-format .clang-tidy LICENSE README.md bootstrap build-aux/embed.sh docs \
    $(opencl_sources)
CLEANFILES = $(BUILT_SOURCES) $(EXTRA_PROGRAMS)

# Including NAME.inc defines the string NAME_cl, which holds NAME.cl.
opencl_sources =
BUILT_SOURCES = $(opencl_sources:.cl=.inc)
SUFFIXES = .cl .inc
.cl.inc:
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SHELL) $(srcdir)/build-aux/embed.sh $< $*.cl >$@.part && mv $@.part $@

# All of cases/ is installed and distributed, but for the results of runs there.
copy_cases = (cd $(srcdir) && find cases -name '*.out' -prune -o -name '*.out.[0-9]*' -prune -o \
    -type f ! -name '*~' -print) | while IFS= read -r file; do \
        $(MKDIR_P) "$$to/$${file%/*}" && $(INSTALL_DATA) "$(srcdir)/$$file" "$$to/$$file" || exit; \
    done

dist_man_MANS = docs/ibcl.1

install-data-local:
	to="$(DESTDIR)$(pkgdatadir)"; $(copy_cases)
	$(MKDIR_P) "$(DESTDIR)$(docdir)"
	$(INSTALL_DATA) $(srcdir)/docs/*.md "$(DESTDIR)$(docdir)"

uninstall-local:
	rm -rf "$(DESTDIR)$(pkgdatadir)/cases"
	rm -f "$(DESTDIR)$(docdir)"/*.md

dist-hook:
	to="$(distdir)"; $(copy_cases)

include tests/local.mk
include tests/bench/local.mk
include tests/devices/local.mk
include tests/fuzz/local.mk
include core/include/local.mk
include core/base/local.mk
include core/team/local.mk
include core/expr/local.mk
include core/device/local.mk
include core/plugin/local.mk
include core/case/local.mk
include core/mesh/local.mk
include core/fluid/local.mk
include core/solid/local.mk
include core/coupling/local.mk
include core/run/local.mk
include core/kit/local.mk
include core/output/local.mk
include core/picture/local.mk
include core/report/local.mk
include core/cli/local.mk
include plugins/material/local.mk
include plugins/delta/local.mk
include plugins/integrator/local.mk
include plugins/solver/local.mk
include plugins/split/local.mk
include plugins/inertia/local.mk
include plugins/circuit/local.mk
include plugins/shape/local.mk
include plugins/reader/local.mk
