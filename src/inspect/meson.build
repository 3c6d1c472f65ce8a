sources = files(
  'face-facts.c',
  'face-names.c',
  'facts.c',
  'guide-lines.c',
  'health.c',
  'landmarks.c',
  'measure.c',
  'pick.c',
  'ray.c',
  'section-facts.c',
  'snap.c',
  'subject.c',
)
