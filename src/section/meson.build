sources = files(
  'cap.c',
  'contour-arcs.c',
  'contour-cap.c',
  'contour.c',
  'cut.c',
  'plane.c',
  'section.c',
)
