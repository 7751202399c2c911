libcore_a_SOURCES += \
    core/kit/check_circuit.c \
    core/kit/check_delta.c \
    core/kit/check_inertia.c \
    core/kit/check_integrator.c \
    core/kit/check_material.c \
    core/kit/check_reader.c \
    core/kit/check_shape.c \
    core/kit/check_solver.c \
    core/kit/check_split.c \
    core/kit/kinds.c core/kit/kinds.h \
    core/kit/ringing.c core/kit/ringing.h \
    core/kit/scaffold.c core/kit/scaffold.h \
    core/kit/settings.c core/kit/settings.h \
    core/kit/specimen.c core/kit/specimen.h \
    core/kit/stencil.c core/kit/stencil.h \
    core/kit/trial.c core/kit/trial.h \
    core/kit/weights.c core/kit/weights.h

opencl_sources += \
    kernels/kit/weights.cl

kit_templates = \
    core/kit/templates/circuit.c \
    core/kit/templates/delta.c \
    core/kit/templates/inertia.c \
    core/kit/templates/integrator.c \
    core/kit/templates/material.c \
    core/kit/templates/plugin.mk \
    core/kit/templates/reader.c \
    core/kit/templates/shape.c \
    core/kit/templates/solver.c \
    core/kit/templates/split.c

# The rows of a table: each template's name and content.
BUILT_SOURCES += core/kit/templates.inc
core/kit/templates.inc: $(kit_templates)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && for file in $(kit_templates); do \
	    echo "{\"$${file##*/}\", (const char[]){" && \
	    $(SHELL) $(srcdir)/build-aux/embed.sh $(srcdir)/$$file && echo '0}},' || exit; \
	done >$@.part && mv $@.part $@

pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = ibcl.pc

# Folders within the prefix are named by the way from this file, so that the prefix can be moved.
ibcl.pc: ibcl.pc.in Makefile
	$(AM_V_GEN)top='$(prefix)'; top=$${top%/}; here='$(pkgconfigdir)'; \
	case $$here in \
	"$$top"/*) way='$${pcfiledir}'$$(echo "$${here#"$$top"}" | sed 's|//*[^/][^/]*|/..|g') ;; \
	*) way=$$top ;; \
	esac; \
	sed -e 's|@includedir[@]|$(includedir)|' -e 's|@plugindir[@]|$(pkglibdir)|' \
	    -e "s|dir=$$top/|dir=\$${prefix}/|" -e "s|@prefix[@]|$$way|" \
	    -e 's|@version[@]|$(VERSION)|' $(srcdir)/ibcl.pc.in >$@

EXTRA_DIST += $(kit_templates) ibcl.pc.in
CLEANFILES += ibcl.pc
