configure_file(output: 'config.h', configuration: config)

# Each layer is a static library, and tools/lint lists which of the earlier ones it may use. A layer's
# own meson.build sets `sources`, and `needs` where it brings in more than the layers before it do.
core_dep = declare_dependency(include_directories: '.', dependencies: [glib_dep, math_dep])
foreach layer : [
  'base',
  'model',
  'read',
  'topology',
  'faces',
  'patch',
  'section',
  'assembly',
  'compose',
  'inspect',
  'answers',
  'raster',
  'visibility',
  'drawing',
  'dimension',
  'sheet',
  'write',
  'export',
]
  sources = []
  needs = []
  subdir(layer)
  layer_library = static_library(layer, sources, dependencies: [core_dep, needs], pic: true)
  core_dep = declare_dependency(link_with: layer_library, dependencies: [core_dep, needs])
endforeach

subdir('helpers')
subdir('library')
subdir('cli')
subdir('gl')
subdir('app')
