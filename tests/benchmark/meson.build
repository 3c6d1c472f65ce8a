bench_dep = declare_dependency(
  link_with: static_library('bench', files('bench.c', 'models.c'), dependencies: support_dep),
  dependencies: support_dep,
)

osmesa_dep = dependency('osmesa', required: false)
llvmpipe_dep = declare_dependency(
  sources: files('llvmpipe.c'),
  compile_args: osmesa_dep.found() ? ['-DHAVE_OSMESA'] : [],
  dependencies: osmesa_dep,
)

# `meson test --benchmark -v` runs them. Each name is a source file; the list is what it needs.
foreach name, needs : {
  'answers': [],
  'drawings': [],
  'faces': [],
  'frames': [],
  'inspect': [],
  'moving': [declare_dependency(link_with: libburin)],
  'opening': [],
  'parts': [],
  'patches': [llvmpipe_dep],
  'sheets': [],
  'window': [driver_dep],
}
  program = executable(f'benchmark-@name@', f'@name@.c', dependencies: [bench_dep, needs])
  benchmark(name, program, env: test_env, timeout: 0, depends: runtime_targets)
endforeach

benchmark(
  'growth',
  find_program('growth.py'),
  env: test_env,
  timeout: 0,
  depends: [runtime_targets, test_tools],
)
