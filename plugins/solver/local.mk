pkglib_LTLIBRARIES += plugins/solver/direct.la plugins/solver/multigrid.la

plugins_solver_direct_la_LIBADD = -lm
plugins_solver_direct_la_SOURCES = \
    plugins/solver/axis.h plugins/solver/device.h \
    plugins/solver/direct/box.c plugins/solver/direct/box.h \
    plugins/solver/direct/chain.c plugins/solver/direct/chain.h \
    plugins/solver/direct/cholesky.c plugins/solver/direct/cholesky.h \
    plugins/solver/direct/dense.c \
    plugins/solver/direct/direct.c \
    plugins/solver/direct/face_tables.c \
    plugins/solver/direct/faces.c plugins/solver/direct/faces.h \
    plugins/solver/direct/factored.c \
    plugins/solver/direct/mixed.c plugins/solver/direct/mixed.h \
    plugins/solver/direct/plan.c plugins/solver/direct/plan.h \
    plugins/solver/direct/slabs.c plugins/solver/direct/slabs.h

plugins_solver_multigrid_la_LIBADD = -lm
plugins_solver_multigrid_la_SOURCES = \
    plugins/solver/axis.h plugins/solver/device.h \
    plugins/solver/multigrid/cycle.c plugins/solver/multigrid/cycle.h \
    plugins/solver/multigrid/grid.c plugins/solver/multigrid/grid.h \
    plugins/solver/multigrid/multigrid.c

opencl_sources += \
    plugins/solver/group.cl \
    plugins/solver/direct/bundles.cl \
    plugins/solver/direct/dense.cl \
    plugins/solver/direct/faces.cl \
    plugins/solver/direct/factored.cl \
    plugins/solver/direct/fft.cl \
    plugins/solver/direct/gradients.cl \
    plugins/solver/direct/mixed.cl \
    plugins/solver/direct/plan.cl \
    plugins/solver/direct/slabs.cl \
    plugins/solver/direct/slots.cl \
    plugins/solver/direct/tiles.cl \
    plugins/solver/direct/tridiagonal.cl \
    plugins/solver/multigrid/cycle.cl \
    plugins/solver/multigrid/krylov.cl \
    plugins/solver/multigrid/level.cl \
    plugins/solver/multigrid/stencil.cl

tests_unit_run_SOURCES += \
    tests/unit/solver_rig.c tests/unit/solver_rig.h \
    tests/unit/test_multigrid.c \
    tests/unit/test_solver.c \
    tests/unit/test_solver_grids.c
