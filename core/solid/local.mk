libcore_a_SOURCES += \
    core/solid/assembly.c core/solid/assembly.h \
    core/solid/balance.c core/solid/balance.h \
    core/solid/bending.c core/solid/bending.h \
    core/solid/block.c core/solid/block.h \
    core/solid/body.c core/solid/body.h \
    core/solid/cavity.c core/solid/cavity.h \
    core/solid/census.c core/solid/census.h \
    core/solid/conjugate.c core/solid/conjugate.h \
    core/solid/covering.c core/solid/covering.h \
    core/solid/crowding.c core/solid/crowding.h \
    core/solid/deformation.c core/solid/deformation.h \
    core/solid/directions.c core/solid/directions.h \
    core/solid/grip.c core/solid/grip.h \
    core/solid/inertia.c core/solid/inertia.h \
    core/solid/links.c core/solid/links.h \
    core/solid/load.c core/solid/load.h \
    core/solid/network.c core/solid/network.h \
    core/solid/overlay.c core/solid/overlay.h \
    core/solid/part.c core/solid/part.h \
    core/solid/pieces.c core/solid/pieces.h \
    core/solid/restraint.c core/solid/restraint.h \
    core/solid/rims.c core/solid/rims.h \
    core/solid/ring.c core/solid/ring.h \
    core/solid/skin.c core/solid/skin.h \
    core/solid/sparse.c core/solid/sparse.h \
    core/solid/split.c core/solid/split.h \
    core/solid/stress.c core/solid/stress.h \
    core/solid/tables.c core/solid/tables.h \
    core/solid/targets.c core/solid/targets.h \
    core/solid/tensor.c core/solid/tensor.h \
    core/solid/tether.c core/solid/tether.h

opencl_sources += \
    kernels/solid/assemble.cl \
    kernels/solid/balance.cl \
    kernels/solid/bending.cl \
    kernels/solid/cell.cl \
    kernels/solid/collect.cl \
    kernels/solid/conjugate.cl \
    kernels/solid/integrate.cl \
    kernels/solid/law.cl \
    kernels/solid/links.cl \
    kernels/solid/network.cl \
    kernels/solid/nodes.cl \
    kernels/solid/slopes.cl \
    kernels/solid/split.cl \
    kernels/solid/stiffness.cl

tests_unit_run_SOURCES += \
    tests/unit/test_laws.c \
    tests/unit/test_point_forces.c \
    tests/unit/test_solid.c

python_tests += \
    tests/cases/test_materials.py \
    tests/cases/test_point_files.py
