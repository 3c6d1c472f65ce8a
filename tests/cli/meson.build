foreach name : [
  'call',
  'convert',
  'cuts',
  'dimensions',
  'docs',
  'formats',
  'gltf',
  'info',
  'locale',
  'options',
  'safety',
  'scales',
  'scenes',
  'sheet',
  'step',
  'touching',
  'typed',
]
  test(
    name,
    find_program(f'test-@name@.py'),
    suite: 'cli',
    env: test_env,
    protocol: 'tap',
    timeout: 240,
    depends: [runtime_targets, reference_files],
  )
endforeach
