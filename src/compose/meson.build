sources = files(
  'compose.c',
  'copy.c',
  'edits.c',
  'loader.c',
)
