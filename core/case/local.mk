libcore_a_SOURCES += \
    core/case/body.c \
    core/case/boundary.c \
    core/case/case.c core/case/case.h \
    core/case/cells.c core/case/cells.h \
    core/case/clinical.c core/case/clinical.h \
    core/case/csv.c core/case/csv.h \
    core/case/document.c core/case/document.h \
    core/case/encoding.c core/case/encoding.h \
    core/case/expect.c \
    core/case/fiber_keys.c core/case/fiber_keys.h \
    core/case/fingerprint.c core/case/fingerprint.h \
    core/case/fluid.c \
    core/case/forces.c \
    core/case/general.c \
    core/case/grid.c \
    core/case/ini.c core/case/ini.h \
    core/case/keys.c core/case/keys.h \
    core/case/mass.c core/case/mass.h \
    core/case/material.c \
    core/case/mesh_keys.c core/case/mesh_keys.h \
    core/case/monitor.c \
    core/case/named.c \
    core/case/numeric.c \
    core/case/parameters.c core/case/parameters.h \
    core/case/path.c core/case/path.h \
    core/case/picture.c core/case/picture.h \
    core/case/point_keys.c core/case/point_keys.h \
    core/case/scan.c core/case/scan.h \
    core/case/schema.c core/case/schema.h \
    core/case/settings.c core/case/settings.h \
    core/case/sheet.c core/case/sheet.h \
    core/case/table.c \
    core/case/typography.c core/case/typography.h \
    core/case/vacuum.c core/case/vacuum.h \
    core/case/values.h

tests_unit_run_SOURCES += \
    tests/unit/test_case.c \
    tests/unit/test_case_errors.c \
    tests/unit/test_case_flow.c \
    tests/unit/test_case_settings.c \
    tests/unit/test_input_files.c \
    tests/unit/test_input_limits.c \
    tests/unit/test_table_files.c \
    tests/unit/test_tables.c \
    tests/unit/test_units.c
