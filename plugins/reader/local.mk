pkglib_LTLIBRARIES += plugins/reader/gmsh.la

plugins_reader_gmsh_la_SOURCES = \
    plugins/reader/gmsh/gmsh.c \
    plugins/reader/gmsh/groups.c plugins/reader/gmsh/groups.h \
    plugins/reader/gmsh/input.c plugins/reader/gmsh/input.h

tests_unit_run_SOURCES += tests/unit/test_gmsh.c
