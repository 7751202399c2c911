# Other drivers, shapes and compilers. `make portability CHECKS=drivers` runs only that file.
CHECKS = oclgrind shapes drivers
portability: all
	$(MAKE) check-TESTS check_PROGRAMS= check_LTLIBRARIES= TEST_SUITE_LOG=portability.log \
	    TESTS='$(CHECKS:%=tests/devices/test_%.py)'

# CASE may be followed by options for it.
CASE = $(srcdir)/cases/cook_fibers.ini
registers: all
	$(PYTHON) $(srcdir)/tests/devices/registers.py --program ./ibcl $(CASE)

EXTRA_DIST += tests/devices
CLEANFILES += portability.log tests/devices/*.log tests/devices/*.trs

.PHONY: portability registers
