sources = files(
  'output.c',
)
