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
