sources = files(
  'output.c',
  'png.c',
)
needs += dependency('zlib')
