libcore_a_SOURCES += \
    core/team/collective.c core/team/collective.h \
    core/team/launcher.c core/team/launcher.h \
    core/team/stream.c core/team/stream.h \
    core/team/team.c core/team/team.h \
    core/team/wire.h

if MPI
libcore_a_SOURCES += core/team/wire_mpi.c
else
libcore_a_SOURCES += core/team/wire_none.c
endif

python_tests += \
    tests/ranks/test_agreement.py \
    tests/ranks/test_failures.py \
    tests/ranks/test_results.py

EXTRA_DIST += tests/mpirun.py tests/ranks/cases
