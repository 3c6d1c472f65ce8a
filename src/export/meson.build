sources = files(
  'drawing.c',
  'drawn-page.c',
  'export.c',
  'mesh.c',
  'picture.c',
)
