libcore_a_SOURCES += \
    core/solid/block.c core/solid/block.h \
    core/solid/body.c core/solid/body.h \
    core/solid/census.c core/solid/census.h \
    core/solid/crowding.c core/solid/crowding.h \
    core/solid/deformation.c core/solid/deformation.h \
    core/solid/directions.c core/solid/directions.h \
    core/solid/load.c core/solid/load.h \
    core/solid/part.c core/solid/part.h \
    core/solid/stress.c core/solid/stress.h \
    core/solid/tables.c core/solid/tables.h \
    core/solid/tensor.c core/solid/tensor.h \
    core/solid/tether.c core/solid/tether.h

opencl_sources += \
    kernels/solid/assemble.cl \
    kernels/solid/cell.cl \
    kernels/solid/integrate.cl \
    kernels/solid/law.cl \
    kernels/solid/nodes.cl \
    kernels/solid/stiffness.cl

tests_unit_run_SOURCES += \
    tests/unit/test_laws.c \
    tests/unit/test_solid.c

python_tests += \
    tests/cases/test_materials.py
