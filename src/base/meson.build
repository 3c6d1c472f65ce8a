sources = files(
  'array.c',
  'colour.c',
  'error.c',
  'image.c',
  'job.c',
  'matrix.c',
  'number-parse.c',
  'parallel.c',
  'path.c',
  'piece.c',
  'print.c',
  'sort.c',
)
