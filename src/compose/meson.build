sources = files(
  'compose.c',
  'edits.c',
  'loader.c',
  'restyle.c',
)
