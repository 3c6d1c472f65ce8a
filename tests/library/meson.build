# Against the shared library alone, as a user's program is.
test(
  'studio',
  executable(
    'test-library-studio',
    'test-studio.c',
    include_directories: '../../src/library',
    link_with: libburin,
    dependencies: [glib_dep, math_dep],
  ),
  suite: 'library',
  protocol: 'tap',
)

test(
  'installed',
  find_program('test-installed.py'),
  suite: 'library',
  env: test_env,
  protocol: 'tap',
  timeout: 120,
  depends: [runtime_targets, libburin, reference_files, desktop_file, metainfo_file],
)
