sources = files(
  'cells.c',
  'hider.c',
  'lines.c',
  'linework.c',
  'marks.c',
  'overlaps.c',
  'strokes.c',
)
