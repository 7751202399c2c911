pkglib_LTLIBRARIES += \
    plugins/shape/aortic_root.la \
    plugins/shape/aortic_valve.la \
    plugins/shape/mitral_housing.la \
    plugins/shape/mitral_valve.la \
    plugins/shape/ventricle.la

EXTRA_DIST += \
    plugins/shape/annulus.h \
    plugins/shape/arc.h \
    plugins/shape/blocks.h \
    plugins/shape/cusp.h \
    plugins/shape/disk.h \
    plugins/shape/leaflet.h
