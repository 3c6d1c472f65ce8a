sources = files(
  'drawing.c',
  'drawn-page.c',
  'export.c',
  'idle.c',
  'mesh.c',
  'picture.c',
  'template.c',
)
