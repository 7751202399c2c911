pkginclude_HEADERS = \
    core/include/ibcl/circuit.h \
    core/include/ibcl/delta.h \
    core/include/ibcl/device.h \
    core/include/ibcl/inertia.h \
    core/include/ibcl/integrator.h \
    core/include/ibcl/material.h \
    core/include/ibcl/plugin.h \
    core/include/ibcl/reader.h \
    core/include/ibcl/shape.h \
    core/include/ibcl/solver.h \
    core/include/ibcl/split.h
