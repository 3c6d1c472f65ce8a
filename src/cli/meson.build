cli_library = static_library(
  'cli',
  files(
    'answers-json.c',
    'bench.c',
    'call.c',
    'commands.c',
    'compare.c',
    'help.c',
    'info-json.c',
    'info-text.c',
    'info.c',
    'json.c',
    'template.c',
    'terminal.c',
  ),
  dependencies: core_dep,
)
cli_dep = declare_dependency(link_with: cli_library, dependencies: core_dep)

burin_cli = executable('burin-cli', 'main.c', dependencies: cli_dep, install: true)

reference_files = []
if meson.can_run_host_binaries()
  reference = executable('reference', 'reference.c', dependencies: cli_dep)
  foreach name, place : {
    'burin-cli.1': get_option('mandir') / 'man1',
    'burin.1': get_option('mandir') / 'man1',
    'burin-cli.bash': get_option('datadir') / 'bash-completion/completions',
  }
    reference_files += custom_target(
      input: f'@name@.in',
      output: name,
      command: [reference, '@INPUT@'],
      capture: true,
      install: true,
      install_dir: place,
    )
  endforeach
endif
