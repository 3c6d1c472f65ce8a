subdir('support')

test_env = environment(
  {
    'BURIN_SOURCE_DIR': meson.project_source_root(),
    'BURIN_BUILD_DIR': meson.project_build_root(),
    'XDG_CONFIG_HOME': meson.current_build_dir() / 'no-config',
  },
)

# Run by hand, a test program draws a new seed each time and prints it.
test_seed = '--seed=R02S00000000000000000000000000000001'

# Programs that tests run, besides Burin's own.
test_tools = []

# A folder's meson.build lists its GLib test programs in `programs`; `read/asc` is built from
# read/test-asc.c. Tests that need more than the core declare themselves there.
foreach suite : [
  'base',
  'model',
  'read',
  'compose',
  'topology',
  'faces',
  'patch',
  'section',
  'assembly',
  'inspect',
  'raster',
  'visibility',
  'drawing',
  'dimension',
  'sheet',
  'write',
  'export',
  'fuzz',
  'library',
  'cli',
  'app',
]
  programs = []
  helpers = []
  subdir(suite)
  foreach name : programs
    program = executable(
      f'test-@suite@-@name@',
      suite / f'test-@name@.c',
      helpers,
      dependencies: support_dep,
    )
    test(
      name,
      program,
      args: test_seed,
      suite: suite,
      env: test_env,
      protocol: 'tap',
      timeout: 120,
      depends: [helper_programs, test_tools],
    )
  endforeach
endforeach

subdir('benchmark')
