libcore_a_SOURCES += \
    core/coupling/coupling.c core/coupling/coupling.h \
    core/coupling/elemental.c core/coupling/elemental.h \
    core/coupling/mass.c core/coupling/mass.h \
    core/coupling/roster.c core/coupling/roster.h \
    core/coupling/transfer.c core/coupling/transfer.h

opencl_sources += \
    kernels/coupling/elemental.cl \
    kernels/coupling/interpolate.cl \
    kernels/coupling/mass.cl \
    kernels/coupling/spread.cl \
    kernels/coupling/stencil.cl

tests_unit_run_SOURCES += \
    tests/unit/test_coupling.c
