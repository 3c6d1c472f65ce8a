# Copied, so that the window finds them when it runs from the build folder.
samples = []
foreach sample : ['part.asc', 'scene.asc', 'vase.bpt']
  samples += import('fs').copyfile(
    sample,
    install: true,
    install_dir: get_option('datadir') / 'burin/samples',
  )
endforeach
