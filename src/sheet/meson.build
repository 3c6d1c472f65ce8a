sources = files(
  'clip.c',
  'dashes.c',
  'drawing.c',
  'figure.c',
  'lettering.c',
  'paint.c',
  'run-ends.c',
  'scale.c',
  'style.c',
  'travel.c',
)
needs += [cairo_dep, dependency('pangocairo')]
