# Copied, so that the window finds them when it runs from the build folder.
foreach sample : ['part.asc', 'scene.asc', 'vase.bpt']
  configure_file(
    input: sample,
    output: sample,
    copy: true,
    install_dir: get_option('datadir') / 'burin' / 'samples',
  )
endforeach
