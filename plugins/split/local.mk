pkglib_LTLIBRARIES += plugins/split/diffusion.la plugins/split/harmonic.la

EXTRA_DIST += plugins/split/solve.h
