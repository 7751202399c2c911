libcore_a_SOURCES += \
    core/base/checksum.c core/base/checksum.h \
    core/base/errand.c core/base/errand.h \
    core/base/file.c core/base/file.h \
    core/base/image.c core/base/image.h \
    core/base/index.c core/base/index.h \
    core/base/log.c core/base/log.h \
    core/base/memory.c core/base/memory.h \
    core/base/numbers.h \
    core/base/spelling.c core/base/spelling.h \
    core/base/status.c core/base/status.h \
    core/base/table.c core/base/table.h \
    core/base/text.c core/base/text.h
