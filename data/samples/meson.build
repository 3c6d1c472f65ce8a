# Copied, so that the window finds them when it runs from the build folder.
foreach sample : ['part.asc', 'scene.asc', 'vase.bpt']
  import('fs').copyfile(sample, install: true, install_dir: get_option('datadir') / 'burin/samples')
endforeach
