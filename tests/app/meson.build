driver_dep = declare_dependency(
  sources: files('leaks.c'),
  link_with: static_library('driver', 'driver.c', 'sheet-fixture.c', dependencies: [support_dep, gtk_dep]),
  dependencies: [support_dep, app_dep],
)

foreach name : [
  'controls',
  'export',
  'files',
  'finishing',
  'inspect',
  'newcomer',
  'panels',
  'questions',
  'sheet',
  'walk',
  'window',
]
  program = executable(f'test-app-@name@', f'test-@name@.c', dependencies: driver_dep)
  if name == 'inspect'
    test(
      'inspect-dense',
      find_program('env'),
      args: ['GDK_SCALE=2', program, '-p', '/inspect/measuring'],
      suite: 'app',
      env: test_env,
      protocol: 'tap',
      timeout: 300,
      depends: runtime_targets,
    )
  endif
  test(
    name,
    program,
    args: test_seed,
    suite: 'app',
    env: test_env,
    protocol: 'tap',
    timeout: 300,
    depends: runtime_targets,
  )
endforeach

test(
  'gl',
  executable(
    'test-app-gl',
    files('../raster/picture.c', 'test-gl.c'),
    dependencies: [driver_dep, gl_dep],
  ),
  args: test_seed,
  suite: 'app',
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)

test(
  'desktop',
  find_program('test-desktop.py'),
  suite: 'app',
  env: test_env,
  protocol: 'tap',
  depends: [burin_cli, desktop_file, metainfo_file],
)
