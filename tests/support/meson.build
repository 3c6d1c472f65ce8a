support_dep = declare_dependency(
  include_directories: '..',
  link_with: static_library(
    'support',
    files('parts.c', 'patches.c', 'scenes.c', 'shapes.c', 'support.c'),
    include_directories: '..',
    dependencies: core_dep,
  ),
  dependencies: core_dep,
)
