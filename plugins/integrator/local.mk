pkglib_LTLIBRARIES += \
    plugins/integrator/midpoint.la
