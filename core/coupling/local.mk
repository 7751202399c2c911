libcore_a_SOURCES += \
    core/coupling/coupling.c core/coupling/coupling.h

opencl_sources += \
    kernels/coupling/interpolate.cl \
    kernels/coupling/spread.cl \
    kernels/coupling/stencil.cl

tests_unit_run_SOURCES += \
    tests/unit/test_coupling.c
