libcore_a_SOURCES += \
    core/device/buffer.c \
    core/device/device.c core/device/device.h \
    core/device/ledger.c core/device/ledger.h \
    core/device/opencl.h \
    core/device/profile.c \
    core/device/program.c \
    core/device/readout.c core/device/readout.h \
    core/device/relay.c core/device/relay.h \
    core/device/survey.c core/device/survey.h \
    core/device/unfold.c core/device/unfold.h

opencl_sources += \
    kernels/device/elementary.cl \
    kernels/device/prelude.cl \
    kernels/device/readout.cl

tests_unit_run_SOURCES += \
    tests/unit/test_device.c
