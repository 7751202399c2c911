libcore_a_SOURCES += \
    core/cli/command_check.c \
    core/cli/command_devices.c \
    core/cli/command_mesh.c \
    core/cli/command_new.c \
    core/cli/command_plugin.c \
    core/cli/command_plugins.c \
    core/cli/command_reference.c \
    core/cli/command_report.c \
    core/cli/command_run.c \
    core/cli/commands.c core/cli/commands.h \
    core/cli/herald.c core/cli/herald.h \
    core/cli/job.c core/cli/job.h \
    core/cli/options.c core/cli/options.h \
    core/cli/progress.c core/cli/progress.h \
    core/cli/roll.c core/cli/roll.h \
    core/cli/schedule.c core/cli/schedule.h \
    core/cli/signals.c core/cli/signals.h

bin_PROGRAMS += ibcl
ibcl_SOURCES = core/cli/main.c
ibcl_CPPFLAGS = $(CORE_CPPFLAGS)
ibcl_LDADD = $(CORE_LIBS)
ibcl_LDFLAGS =

# The manual's generated pages.
reference: all
	IBCL_PLUGIN_PATH= ./ibcl reference keys >$(srcdir)/docs/keys.md
	IBCL_PLUGIN_PATH= ./ibcl reference plugins >$(srcdir)/docs/plugin-list.md

.PHONY: reference

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = core/cli/completion/ibcl
