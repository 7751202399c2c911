pkglib_LTLIBRARIES += \
    plugins/material/cord.la \
    plugins/material/energy.la \
    plugins/material/fiber_reinforced_1.la \
    plugins/material/fiber_reinforced_2.la \
    plugins/material/gasser_ogden_holzapfel.la \
    plugins/material/guccione.la \
    plugins/material/hgo.la \
    plugins/material/holzapfel_ogden.la \
    plugins/material/holzapfel_ogden_active.la \
    plugins/material/membrane_neo_hookean.la \
    plugins/material/mooney_rivlin.la \
    plugins/material/neo_hookean.la \
    plugins/material/skalak.la \
    plugins/material/spring.la \
    plugins/material/st_venant_kirchhoff.la \
    plugins/material/standard_reinforcing.la

EXTRA_DIST += plugins/material/holzapfel_ogden.h
