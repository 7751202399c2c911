libcore_a_SOURCES += \
    core/coupling/coupling.c core/coupling/coupling.h

opencl_sources += \
    kernels/coupling/interpolate.cl \
    kernels/coupling/spread.cl \
    kernels/coupling/stencil.cl
