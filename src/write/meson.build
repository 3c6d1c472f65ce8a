sources = files(
  'document.c',
  'dxf-editable.c',
  'dxf-layers.c',
  'dxf-layouts.c',
  'dxf-tables.c',
  'dxf.c',
  'mesh-asc.c',
  'mesh-obj.c',
  'mesh-stl.c',
  'mesh.c',
  'output.c',
  'painted.c',
  'parts-csv.c',
  'png.c',
  'svg.c',
)
needs += dependency('zlib')
