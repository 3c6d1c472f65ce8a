sources = files(
  'facts.c',
  'health.c',
  'nesting.c',
)
