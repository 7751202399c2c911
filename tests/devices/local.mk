# Other drivers, shapes and compilers. `make portability CHECKS=drivers` runs only that file.
CHECKS = oclgrind shapes drivers
portability: all
	$(MAKE) check-TESTS check_PROGRAMS= check_LTLIBRARIES= TEST_SUITE_LOG=portability.log \
	    TESTS='$(CHECKS:%=tests/devices/test_%.py)'

EXTRA_DIST += tests/devices
CLEANFILES += portability.log tests/devices/*.log tests/devices/*.trs

.PHONY: portability
