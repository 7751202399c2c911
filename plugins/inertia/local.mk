pkglib_LTLIBRARIES += plugins/inertia/penalty.la

opencl_sources += plugins/inertia/penalty.cl
