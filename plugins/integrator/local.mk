pkglib_LTLIBRARIES += \
    plugins/integrator/euler.la \
    plugins/integrator/midpoint.la \
    plugins/integrator/trapezoidal.la
