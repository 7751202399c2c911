pkglib_LTLIBRARIES += plugins/circuit/windkessel.la
