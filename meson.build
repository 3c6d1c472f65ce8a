project(
  'burin',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'buildtype=debugoptimized', 'warning_level=2'],
)

cc = meson.get_compiler('c')
app_id = 'org.burin.Burin'

add_project_arguments(
  cc.get_supported_arguments(
    # clang raises it for NAN and INFINITY.
    cc.get_id() == 'gcc' ? '-Wdouble-promotion' : [],
    '-Wduplicated-cond',
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks take what their signal gives, and tables leave their optional columns out.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  # Fused multiply-adds would give other pixels and other digits on other processors.
  '-ffp-contract=off',
  # Running out of memory unwinds the stack, and must run g_auto's cleanups; see base/memory.h.
  '-fexceptions',
  '-fno-math-errno',
  '-fvisibility=hidden',
  '-D_GNU_SOURCE',
  language: 'c',
)

config = configuration_data()
config.set_quoted('BURIN_APP_ID', app_id)
config.set_quoted('BURIN_VERSION', meson.project_version())
config.set_quoted('BURIN_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
helper_dir = get_option('libexecdir') / meson.project_name()
config.set_quoted('BURIN_HELPER_DIR', get_option('prefix') / helper_dir)
config.set_quoted('BURIN_HELPERS_FROM_BIN', '..' / helper_dir)
config.set_quoted('BURIN_LOCALE_SUBDIR', get_option('localedir'))
config.set_quoted('BURIN_DATA_SUBDIR', get_option('datadir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())

math_dep = cc.find_library('m')
glib_dep = dependency('glib-2.0', version: '>= 2.74')
gio_dep = dependency('gio-2.0')
png_dep = dependency('libpng')
cairo_dep = dependency('cairo')

i18n = import('i18n')

subdir('data')
subdir('ui')
subdir('src')
subdir('po')

# All that running from the build folder takes.
runtime_targets = [burin, burin_cli, helper_programs, samples, manual, translations[0]]
alias_target('programs', runtime_targets)

subdir('tests')
