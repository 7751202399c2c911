pkglib_LTLIBRARIES += \
    plugins/material/neo_hookean.la \
    plugins/material/spring.la
