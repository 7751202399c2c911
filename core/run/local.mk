libcore_a_SOURCES += \
    core/run/advice.c \
    core/run/calm.c core/run/calm.h \
    core/run/clock.c core/run/clock.h \
    core/run/diagnosis.c core/run/diagnosis.h \
    core/run/drag.c core/run/drag.h \
    core/run/drive.c core/run/drive.h \
    core/run/fan.c core/run/fan.h \
    core/run/firmness.c core/run/firmness.h \
    core/run/guard.c core/run/guard.h \
    core/run/keep.c core/run/keep.h \
    core/run/limit.c core/run/limit.h \
    core/run/loop.c \
    core/run/massive.c core/run/massive.h \
    core/run/meshes.c core/run/meshes.h \
    core/run/monitors.c core/run/monitors.h \
    core/run/pace.c core/run/pace.h \
    core/run/pressure.c core/run/pressure.h \
    core/run/resonance.c core/run/resonance.h \
    core/run/retry.c core/run/retry.h \
    core/run/run.c core/run/run.h \
    core/run/snapshot.c core/run/snapshot.h \
    core/run/state.h \
    core/run/step.c core/run/step.h \
    core/run/stiffness.c core/run/stiffness.h \
    core/run/territory.c core/run/territory.h \
    core/run/valve.c core/run/valve.h \
    core/run/ventricle.c core/run/ventricle.h

opencl_sources += \
    kernels/run/fan.cl

tests_unit_run_SOURCES += \
    tests/unit/fixture.c tests/unit/fixture.h \
    tests/unit/test_run.c

python_tests += \
    tests/cases/test_advice.py \
    tests/cases/test_bodies.py \
    tests/cases/test_coupling.py \
    tests/cases/test_fluid.py \
    tests/cases/test_grids_and_schemes.py \
    tests/cases/test_heart.py \
    tests/cases/test_mass.py \
    tests/cases/test_membranes.py \
    tests/cases/test_open_flows.py \
    tests/cases/test_papers.py \
    tests/cases/test_split.py \
    tests/cases/test_steady.py
EXTRA_DIST += \
    tests/cases/orders.py \
    tests/cases/studies_coupling.py \
    tests/cases/studies_fluid.py \
    tests/cases/studies_heart.py \
    tests/cases/studies_machine.py \
    tests/cases/studies_mass.py \
    tests/cases/studies_split.py \
    tests/cases/studies_step.py \
    tests/cases/study.py
