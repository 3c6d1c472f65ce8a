sources = files(
  'dxf-layers.c',
  'dxf-tables.c',
  'dxf.c',
  'export-drawing.c',
  'output.c',
  'painted.c',
  'png.c',
  'svg.c',
)
needs += dependency('zlib')
