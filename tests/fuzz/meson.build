programs = ['mutations']
helpers = files('targets.c')

if get_option('c_args').contains('-fsanitize=fuzzer-no-link')
  executable(
    'fuzzer',
    files('libfuzzer.c', 'targets.c'),
    dependencies: support_dep,
    link_args: '-fsanitize=fuzzer',
  )
endif
