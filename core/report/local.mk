libcore_a_SOURCES += \
    core/report/clinic.c core/report/clinic.h \
    core/report/framer.c core/report/framer.h \
    core/report/gallery.c core/report/gallery.h \
    core/report/html.c core/report/html.h \
    core/report/labels.c core/report/labels.h \
    core/report/plot.c core/report/plot.h \
    core/report/record.c core/report/record.h \
    core/report/report.c core/report/report.h \
    core/report/stage.c core/report/stage.h

# Each .inc lists the bytes of its file.
EXTRA_DIST += core/report/player.js core/report/report.css
BUILT_SOURCES += core/report/player.js.inc core/report/report.css.inc
core/report/%.inc: core/report/%
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(SHELL) $(srcdir)/build-aux/embed.sh $< >$@.part && mv $@.part $@
