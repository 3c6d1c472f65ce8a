burin_cli = executable(
  'burin-cli',
  files(
    'bench.c',
    'call.c',
    'commands.c',
    'help.c',
    'info-json.c',
    'info-text.c',
    'info.c',
    'json.c',
    'main.c',
    'terminal.c',
  ),
  dependencies: core_dep,
  install: true,
)
