programs = ['3mf', 'aids', 'asc', 'delaunay', 'helpers', 'image', 'input', 'meshes', 'patches', 'triangulate']
helpers = files('reading.c')

if occt_found
  test_tools += executable(
    'write-cad',
    'write-cad.cpp',
    cpp_args: occt_include,
    dependencies: [occt_deps, cpp.find_library('TKPrim')],
  )
endif
