app_programs = tests/app/menu_test tests/app/screen_test tests/app/scrollback_test tests/app/settings_test
app_scripts = tests/app/alt_keys.sh \
	tests/app/docs.sh tests/app/includes.sh tests/app/keys.sh tests/app/manuals.sh tests/app/menus.sh \
	tests/app/output.sh tests/app/output_files.sh tests/app/usage.sh tests/app/connection.sh tests/app/logs.sh

check_PROGRAMS += $(app_programs)
TESTS += $(app_programs) $(app_scripts)
EXTRA_DIST += $(app_scripts) tests/fuzz/settings.c tests/fuzz/seeds/settings
