# Compiles the languages in LINGUAS. tools/update-translations brings them up to date.
translations = i18n.gettext(meson.project_name())
