sources = files(
  'cylinders.c',
  'facts.c',
  'health.c',
  'landmarks.c',
  'measure.c',
  'pick.c',
  'ray.c',
  'region.c',
  'rod.c',
  'section-facts.c',
  'sleeve.c',
  'snap.c',
)
