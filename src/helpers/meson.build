helper_programs = []
send_dep = declare_dependency(
  link_with: static_library('send', 'send.c', dependencies: core_dep),
  dependencies: core_dep,
)

assimp_dep = dependency('assimp', version: '>= 5.2', required: get_option('assimp'))
if assimp_dep.found()
  helper_programs += executable(
    'burin-assimp',
    files('assimp/fbx.c', 'assimp/import.c', 'assimp/main.c', 'assimp/materials.c'),
    dependencies: [send_dep, assimp_dep],
    install: true,
    install_dir: helper_dir,
  )
endif

gltf_found = add_languages('cpp', native: false, required: get_option('gltf'))
gltf_deps = []
if gltf_found
  gltf_deps += [
    dependency('jansson', required: get_option('gltf')),
    dependency('draco', include_type: 'system', required: get_option('gltf')),
    cc.find_library('meshoptimizer', has_headers: 'meshoptimizer.h', required: get_option('gltf')),
  ]
endif
foreach dep : gltf_deps
  gltf_found = gltf_found and dep.found()
endforeach
if gltf_found
  helper_programs += executable(
    'burin-gltf',
    files(
      'gltf/accessors.c',
      'gltf/draco.cpp',
      'gltf/file.c',
      'gltf/main.c',
      'gltf/materials.c',
      'gltf/primitives.c',
    ),
    dependencies: [send_dep, gltf_deps],
    override_options: ['cpp_std=c++17'],
    install: true,
    install_dir: helper_dir,
  )
endif

# Open CASCADE has no pkg-config file, and its CMake one would need cmake and every module.
occt_found = add_languages('cpp', native: false, required: get_option('occt'))
occt_include = ['-isystem', '/usr/include/opencascade']
occt_deps = []
if occt_found
  cpp = meson.get_compiler('cpp')
  occt_found = cpp.has_header('Standard_Version.hxx', args: occt_include, required: get_option('occt'))
  # The loader looks for each symbol in this order, so the most used come first.
  foreach name : (
    'ernel Math G3d BRep XSBase STEPBase LCAF GeomBase TopAlgo ShHealing Mesh '
    + 'STEPAttr STEP IGES XCAF XDESTEP XDEIGES'
  ).split()
    occt_deps += cpp.find_library('TK' + name, required: get_option('occt'))
    occt_found = occt_found and occt_deps[-1].found()
  endforeach
endif
if occt_found
  helper_programs += executable(
    'burin-occt',
    files(
      'occt/chart.cpp',
      'occt/exact.cpp',
      'occt/facets.cpp',
      'occt/gaps.cpp',
      'occt/heal.cpp',
      'occt/iges.cpp',
      'occt/main.cpp',
      'occt/mesh.cpp',
      'occt/part.cpp',
      'occt/step.cpp',
      'occt/tessellated.cpp',
      'occt/wires.cpp',
    ),
    cpp_args: [occt_include, '-Wno-missing-field-initializers'],
    dependencies: [send_dep, occt_deps],
    override_options: ['cpp_std=c++17'],
    install: true,
    install_dir: helper_dir,
  )
endif
