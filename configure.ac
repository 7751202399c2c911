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

PKG_CHECK_MODULES([HDF5], [hdf5 >= 1.10.2], [], [
    AC_CHECK_DECL([H5F_LIBVER_V18], [], [IBCL_MISSING([HDF5 1.10.2 or later])], [#include <hdf5.h>])
    AC_CHECK_LIB([hdf5], [H5Fcreate], [HDF5_LIBS=-lhdf5], [IBCL_MISSING([HDF5])])])

# IBCL_READER_LIBRARY(PREFIX, PKG-CONFIG NAME, HEADER, LIBRARY, FUNCTION, WHAT NEEDS IT)
AC_DEFUN([IBCL_READER_LIBRARY], [
    AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [do not read $6])])
    found=no
    AS_IF([test "x$with_$2" != xno], [
        PKG_CHECK_MODULES([$1], [$2], [found=yes], [
            AC_CHECK_HEADER([$3], [AC_CHECK_LIB([$4], [$5], [found=yes $1[]_LIBS=-l$4])])])])
    AS_IF([test $found = yes], [AC_DEFINE([HAVE_$1], [1], [Whether $2 is there, for $6.])],
          [AC_MSG_WARN([without $2, ibcl cannot read $6. ./bootstrap installs it.])])])

IBCL_READER_LIBRARY([EXPAT], [expat], [expat.h], [expat], [XML_Parse], [VTK and XDMF meshes])
IBCL_READER_LIBRARY([ZLIB], [zlib], [zlib.h], [z], [uncompress], [compressed VTK meshes])
IBCL_READER_LIBRARY([NETCDF], [netcdf], [netcdf.h], [netcdf], [nc_open], [Exodus II meshes])

AC_ARG_WITH([cairo], [AS_HELP_STRING([--without-cairo], [draw no pictures])])
found=no
AS_IF([test "x$with_cairo" != xno], [PKG_CHECK_MODULES([CAIRO], [cairo zlib], [found=yes], [:])])
AS_IF([test $found = yes], [AC_DEFINE([HAVE_CAIRO], [1], [Whether cairo is there, for pictures.])],
      [AC_MSG_WARN([without cairo, ibcl draws no pictures. ./bootstrap installs it.])])
AM_CONDITIONAL([CAIRO], [test $found = yes])

# With CC=mpicc, or MPI_CFLAGS and MPI_LIBS, any MPI of version 3 or later will do.
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [run each case on one device])])
found=no
AS_IF([test "x$with_mpi" != xno], [
    AC_CHECK_FUNC([MPI_Comm_split_type], [found=yes], [
        PKG_CHECK_MODULES([MPI], [mpi-c], [found=yes], [
            PKG_CHECK_MODULES([MPI], [ompi-c], [found=yes], [
                PKG_CHECK_MODULES([MPI], [mpich], [found=yes], [:])])])])])
AS_IF([test $found = yes], [AC_DEFINE([HAVE_MPI], [1], [Whether MPI is there, for several devices.])],
      [test "x$with_mpi" = xyes], [IBCL_MISSING([MPI])],
      [AC_MSG_WARN([without MPI, a run has one device. ./bootstrap installs it.])])
AM_CONDITIONAL([MPI], [test $found = yes])

# These two serve `make check` and ibcl-bench alone.
PKG_CHECK_MODULES([CHECK], [check], [], [AC_MSG_WARN([make check needs the Check library])])
PKG_CHECK_MODULES([FFTW], [fftw3], [], [AC_MSG_WARN([ibcl-bench needs FFTW])])
AM_CONDITIONAL([FFTW], [test -n "$FFTW_LIBS"])

AC_CONFIG_HEADERS([config.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
