libcore_a_SOURCES += \
    core/fluid/boundary.c core/fluid/boundary.h \
    core/fluid/fluid.c core/fluid/fluid.h \
    core/fluid/forecast.c core/fluid/forecast.h \
    core/fluid/gauge.c core/fluid/gauge.h \
    core/fluid/grid.c core/fluid/grid.h \
    core/fluid/inflow.c core/fluid/inflow.h \
    core/fluid/sampler.c core/fluid/sampler.h

opencl_sources += \
    kernels/fluid/ghosts.cl \
    kernels/fluid/grid.cl \
    kernels/fluid/images.cl \
    kernels/fluid/measure.cl \
    kernels/fluid/predict.cl \
    kernels/fluid/project.cl \
    kernels/fluid/sample.cl \
    kernels/fluid/walls.cl
