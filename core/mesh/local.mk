libcore_a_SOURCES += \
    core/mesh/bearings.c core/mesh/bearings.h \
    core/mesh/cell.c core/mesh/cell.h \
    core/mesh/cords.c core/mesh/cords.h \
    core/mesh/draft.c core/mesh/draft.h \
    core/mesh/element.c core/mesh/element.h \
    core/mesh/faces.c core/mesh/faces.h \
    core/mesh/facets.c core/mesh/facets.h \
    core/mesh/facing.c core/mesh/facing.h \
    core/mesh/fibers.c core/mesh/fibers.h \
    core/mesh/geometry.c core/mesh/geometry.h \
    core/mesh/groups.c \
    core/mesh/halving.c core/mesh/halving.h \
    core/mesh/helix.c core/mesh/helix.h \
    core/mesh/import.c core/mesh/import.h \
    core/mesh/labels.c core/mesh/labels.h \
    core/mesh/lattice.c core/mesh/lattice.h \
    core/mesh/layout.c core/mesh/layout.h \
    core/mesh/locate.c \
    core/mesh/match.c core/mesh/match.h \
    core/mesh/mesh.c core/mesh/mesh.h \
    core/mesh/model.c core/mesh/model.h \
    core/mesh/numbering.c core/mesh/numbering.h \
    core/mesh/placement.c core/mesh/placement.h \
    core/mesh/point_files.c core/mesh/point_files.h \
    core/mesh/potential.c core/mesh/potential.h \
    core/mesh/quadrature.c core/mesh/quadrature.h \
    core/mesh/records.c core/mesh/records.h \
    core/mesh/refine.c core/mesh/refine.h \
    core/mesh/saved.c core/mesh/saved.h \
    core/mesh/setting.c core/mesh/setting.h \
    core/mesh/shape.c core/mesh/shape.h \
    core/mesh/sides.c core/mesh/sides.h \
    core/mesh/tags.c core/mesh/tags.h \
    core/mesh/tiling.c core/mesh/tiling.h \
    core/mesh/turn.c core/mesh/turn.h \
    core/mesh/validity.c core/mesh/validity.h \
    core/mesh/web.c core/mesh/web.h \
    core/mesh/weld.c core/mesh/weld.h

tests_unit_run_SOURCES += \
    tests/unit/test_companions.c \
    tests/unit/test_element.c \
    tests/unit/test_refine.c \
    tests/unit/test_quadrature.c \
    tests/unit/test_mesh.c tests/unit/test_mesh.h \
    tests/unit/test_point_files.c tests/unit/point_sample.h \
    tests/unit/test_shapes.c
