libcore_a_SOURCES += \
    core/fluid/beam.c core/fluid/beam.h \
    core/fluid/boundary.c core/fluid/boundary.h \
    core/fluid/face.c core/fluid/face.h \
    core/fluid/fluid.c core/fluid/fluid.h \
    core/fluid/forecast.c core/fluid/forecast.h \
    core/fluid/gauge.c core/fluid/gauge.h \
    core/fluid/grid.c core/fluid/grid.h \
    core/fluid/inflow.c core/fluid/inflow.h \
    core/fluid/meter.c core/fluid/meter.h \
    core/fluid/motion.c \
    core/fluid/opening.c core/fluid/opening.h \
    core/fluid/problem.c core/fluid/problem.h \
    core/fluid/sampler.c core/fluid/sampler.h \
    core/fluid/seam.c core/fluid/seam.h \
    core/fluid/slab.c core/fluid/slab.h \
    core/fluid/solving.c core/fluid/solving.h

opencl_sources += \
    kernels/fluid/backtrack.cl \
    kernels/fluid/beam.cl \
    kernels/fluid/centered.cl \
    kernels/fluid/ghosts.cl \
    kernels/fluid/grid.cl \
    kernels/fluid/images.cl \
    kernels/fluid/measure.cl \
    kernels/fluid/opening.cl \
    kernels/fluid/ppm.cl \
    kernels/fluid/predict.cl \
    kernels/fluid/project.cl \
    kernels/fluid/sample.cl \
    kernels/fluid/walls.cl
