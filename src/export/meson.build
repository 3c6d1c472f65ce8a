sources = files(
  'drawing.c',
  'drawn-page.c',
  'mesh.c',
  'picture.c',
)
