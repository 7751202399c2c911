# Each reader has its own copy of what they share. A library that configure did not find leaves its
# reader in place, to say what to install.
noinst_LTLIBRARIES = plugins/reader/libcommon.la plugins/reader/libxml.la
reader_common = plugins/reader/libcommon.la
reader_xml = plugins/reader/libxml.la $(reader_common) $(EXPAT_LIBS)

plugins_reader_libcommon_la_LDFLAGS =
plugins_reader_libcommon_la_SOURCES = \
    plugins/reader/common/content.c plugins/reader/common/content.h \
    plugins/reader/common/numbers.c plugins/reader/common/numbers.h \
    plugins/reader/common/report.c plugins/reader/common/report.h \
    plugins/reader/common/span.c plugins/reader/common/span.h \
    plugins/reader/common/task.c plugins/reader/common/task.h

plugins_reader_libxml_la_LDFLAGS =
plugins_reader_libxml_la_CPPFLAGS = $(AM_CPPFLAGS) $(EXPAT_CFLAGS)
plugins_reader_libxml_la_SOURCES = plugins/reader/common/xml.c plugins/reader/common/xml.h

pkglib_LTLIBRARIES += plugins/reader/abaqus.la
plugins_reader_abaqus_la_LIBADD = $(reader_common)
plugins_reader_abaqus_la_SOURCES = \
    plugins/reader/abaqus/abaqus.c \
    plugins/reader/abaqus/deck.c plugins/reader/abaqus/deck.h \
    plugins/reader/abaqus/frame.c plugins/reader/abaqus/frame.h \
    plugins/reader/abaqus/model.c plugins/reader/abaqus/model.h \
    plugins/reader/abaqus/sets.c \
    plugins/reader/abaqus/types.c plugins/reader/abaqus/types.h

pkglib_LTLIBRARIES += plugins/reader/exodus.la
plugins_reader_exodus_la_CPPFLAGS = $(AM_CPPFLAGS) $(NETCDF_CFLAGS)
plugins_reader_exodus_la_LIBADD = $(reader_common) $(NETCDF_LIBS)
plugins_reader_exodus_la_SOURCES = \
    plugins/reader/exodus/blocks.c \
    plugins/reader/exodus/classic.c plugins/reader/exodus/classic.h \
    plugins/reader/exodus/exodus.c \
    plugins/reader/exodus/model.h \
    plugins/reader/exodus/sets.c \
    plugins/reader/exodus/store.c plugins/reader/exodus/store.h \
    plugins/reader/exodus/variables.c

pkglib_LTLIBRARIES += plugins/reader/gmsh.la
plugins_reader_gmsh_la_LIBADD = $(reader_common)
plugins_reader_gmsh_la_SOURCES = \
    plugins/reader/gmsh/data.c plugins/reader/gmsh/data.h \
    plugins/reader/gmsh/gmsh.c \
    plugins/reader/gmsh/groups.c plugins/reader/gmsh/groups.h \
    plugins/reader/gmsh/input.c plugins/reader/gmsh/input.h

pkglib_LTLIBRARIES += plugins/reader/stl.la
plugins_reader_stl_la_LIBADD = $(reader_common)
plugins_reader_stl_la_SOURCES = \
    plugins/reader/stl/stl.c

pkglib_LTLIBRARIES += plugins/reader/vtk.la
plugins_reader_vtk_la_CPPFLAGS = $(AM_CPPFLAGS) $(ZLIB_CFLAGS)
plugins_reader_vtk_la_LIBADD = $(reader_xml) $(ZLIB_LIBS)
plugins_reader_vtk_la_SOURCES = \
    plugins/reader/vtk/array.c plugins/reader/vtk/array.h \
    plugins/reader/vtk/cells.c plugins/reader/vtk/cells.h \
    plugins/reader/vtk/vtk.c

pkglib_LTLIBRARIES += plugins/reader/xdmf.la
plugins_reader_xdmf_la_CPPFLAGS = $(AM_CPPFLAGS) $(HDF5_CFLAGS)
plugins_reader_xdmf_la_LIBADD = $(reader_xml) $(HDF5_LIBS)
plugins_reader_xdmf_la_SOURCES = \
    plugins/reader/xdmf/item.c plugins/reader/xdmf/item.h \
    plugins/reader/xdmf/links.c plugins/reader/xdmf/links.h \
    plugins/reader/xdmf/topology.c plugins/reader/xdmf/topology.h \
    plugins/reader/xdmf/xdmf.c

tests_unit_run_SOURCES += \
    tests/unit/test_formats.c \
    tests/unit/test_gmsh.c \
    tests/unit/test_refusals.c

python_tests += \
    tests/cases/test_mesh_files.py \
    tests/cli/test_mesh_command.py

EXTRA_DIST += tests/meshes
