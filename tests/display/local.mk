EXTRA_DIST += tests/support/xvfb.sh
