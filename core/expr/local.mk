libcore_a_SOURCES += \
    core/expr/calculus.c core/expr/calculus.h \
    core/expr/code.c core/expr/code.h \
    core/expr/dimension.c core/expr/dimension.h \
    core/expr/expr.c core/expr/expr.h \
    core/expr/functions.c core/expr/functions.h \
    core/expr/numeral.c core/expr/numeral.h \
    core/expr/operations.c core/expr/operations.h \
    core/expr/parse.c core/expr/parse.h \
    core/expr/quantity.c core/expr/quantity.h \
    core/expr/routine.c core/expr/routine.h \
    core/expr/tape.c core/expr/tape.h \
    core/expr/units.c core/expr/units.h \
    core/expr/variables.c core/expr/variables.h \
    core/expr/waveform.c core/expr/waveform.h

opencl_sources += kernels/expr/waveform.cl

tests_unit_run_SOURCES += \
    tests/unit/test_expr.c \
    tests/unit/test_expr_calculus.c
