libburin = shared_library(
  'burin',
  files('arrange.c', 'results.c', 'sources.c', 'studio.c'),
  dependencies: core_dep,
  # Its worker threads outlive any dlclose().
  link_args: '-Wl,-z,nodelete',
  version: meson.project_version(),
  install: true,
)
install_headers('burin.h')

# Named by hand, so that none of the library's own dependencies is asked of its users.
import('pkgconfig').generate(
  name: 'burin',
  description: 'Renders meshes and Bézier patches, and draws them exactly',
  libraries: ['-L${libdir}', '-lburin'],
)
