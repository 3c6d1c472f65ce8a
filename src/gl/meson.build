epoxy_dep = dependency('epoxy')

gl_dep = declare_dependency(
  link_with: static_library(
    'gl',
    files('camera.c', 'gl-renderer.c', 'lines.c', 'program.c', 'surfaces.c', 'textures.c'),
    import('gnome').compile_resources(
      'shaders',
      'shaders.gresource.xml',
      c_name: 'burin_shaders',
    ),
    dependencies: [core_dep, epoxy_dep, gio_dep],
  ),
  dependencies: [epoxy_dep, gio_dep],
)
