AC_PREREQ([2.69])
AC_INIT([ibcl], [0.1.0])
AC_CONFIG_SRCDIR([core/include/ibcl/plugin.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])

# Autoconf tidies up with `rm -f core`, which would complain of our folder of that name.
rm () { command rm "$@" 2>/dev/null || :; }
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])

AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static dlopen])
PKG_PROG_PKG_CONFIG

AC_DEFUN([IBCL_MISSING],
         [AC_MSG_ERROR([$1 is missing. ./bootstrap installs it, or names the package.])])

# A search for cos fails if CFLAGS holds -Werror, and POSIX promises -lm anyway.
LIBS="-lm $LIBS"
AC_SEARCH_LIBS([dlopen], [dl], [], [IBCL_MISSING([libdl])])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [IBCL_MISSING([libpthread])])

AC_CHECK_HEADER([CL/cl.h], [], [IBCL_MISSING([CL/cl.h])], [#define CL_TARGET_OPENCL_VERSION 120])
AC_CHECK_LIB([OpenCL], [clGetPlatformIDs], [AC_SUBST([OPENCL_LIBS], [-lOpenCL])],
             [IBCL_MISSING([The OpenCL loader])])

# iniparser 4.1 has no pkg-config file, and distributions disagree on where its header goes.
AC_CHECK_HEADERS([iniparser/iniparser.h iniparser.h], [break])
AC_CHECK_LIB([iniparser], [iniparser_load], [AC_SUBST([INIPARSER_LIBS], [-liniparser])],
             [IBCL_MISSING([iniparser])])

PKG_CHECK_MODULES([HDF5], [hdf5], [], [
    AC_CHECK_LIB([hdf5], [H5Fcreate], [HDF5_LIBS=-lhdf5], [IBCL_MISSING([HDF5])])])

# These two serve `make check` and `make bench` alone.
PKG_CHECK_MODULES([CHECK], [check], [], [AC_MSG_WARN([make check needs the Check library])])
PKG_CHECK_MODULES([FFTW], [fftw3], [], [AC_MSG_WARN([make bench needs FFTW])])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
