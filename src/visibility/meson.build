sources = files(
  'cells.c',
  'ellipses.c',
  'haloes.c',
  'hider.c',
  'lines.c',
  'linework.c',
  'marks.c',
  'overlaps.c',
  'patch-body.c',
  'rounding.c',
  'strokes.c',
  'tangents.c',
)
