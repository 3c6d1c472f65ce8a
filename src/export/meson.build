sources = files(
  'drawing.c',
  'drawn-page.c',
  'export.c',
  'idle.c',
  'mesh.c',
  'part-sheets.c',
  'parts-list.c',
  'picture.c',
  'template.c',
)
