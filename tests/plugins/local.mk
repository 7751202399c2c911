check_LTLIBRARIES += \
    tests/plugins/faulty/misspelt.la \
    tests/plugins/faulty/newer.la \
    tests/plugins/faulty/stranger.la \
    tests/plugins/faulty/twin.la \
    tests/plugins/sound/deserter.la \
    tests/plugins/sound/fibrous.la \
    tests/plugins/sound/handmade.la \
    tests/plugins/sound/older.la \
    tests/plugins/sound/twofold.la \
    tests/plugins/sound/uncompilable.la

# Libtool makes a shared object only of what has somewhere to be installed.
TEST_PLUGIN_LDFLAGS = $(AM_LDFLAGS) -rpath /nowhere
tests_plugins_faulty_misspelt_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_faulty_newer_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_faulty_stranger_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_faulty_twin_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_deserter_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_fibrous_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_older_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_handmade_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_twofold_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
tests_plugins_sound_uncompilable_la_LDFLAGS = $(TEST_PLUGIN_LDFLAGS)
