helper_programs = []
send_dep = declare_dependency(
  link_with: static_library('send', 'send.c', dependencies: core_dep),
  dependencies: core_dep,
)

assimp_dep = dependency('assimp', version: '>= 5.2', required: get_option('assimp'))
if assimp_dep.found()
  helper_programs += executable(
    'burin-assimp',
    files('assimp-files.c', 'assimp.c'),
    dependencies: [send_dep, assimp_dep],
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
  foreach name : 'XDESTEP XDEIGES STEP IGES XSBase XCAF LCAF Mesh TopAlgo BRep G3d Math ernel'.split()
    occt_deps += cpp.find_library('TK' + name, required: get_option('occt'))
    occt_found = occt_found and occt_deps[-1].found()
  endforeach
endif
if occt_found
  helper_programs += executable(
    'burin-occt',
    'occt.cpp',
    cpp_args: occt_include,
    dependencies: [send_dep, occt_deps],
    override_options: ['cpp_std=c++17'],
    install: true,
    install_dir: helper_dir,
  )
endif
