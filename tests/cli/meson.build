foreach name : [
  'call',
  'convert',
  'cuts',
  'dimensions',
  'docs',
  'formats',
  'info',
  'safety',
  'sheet',
]
  test(
    name,
    find_program(f'test-@name@.py'),
    suite: 'cli',
    env: test_env,
    protocol: 'tap',
    timeout: 240,
    depends: [burin_cli, reference_files],
  )
endforeach
