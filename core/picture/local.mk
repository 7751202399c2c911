libcore_a_SOURCES += \
    core/picture/camera.c core/picture/camera.h \
    core/picture/paint.h core/picture/paint_bodies.c core/picture/paint_field.c \
    core/picture/palette.c core/picture/palette.h \
    core/picture/raster.c core/picture/raster.h \
    core/picture/scene.h \
    core/picture/shell.c core/picture/shell.h \
    core/picture/ticks.c core/picture/ticks.h

if CAIRO
libcore_a_SOURCES += \
    core/picture/page.c core/picture/page.h \
    core/picture/pen.c core/picture/pen.h \
    core/picture/png.c core/picture/png.h
endif
