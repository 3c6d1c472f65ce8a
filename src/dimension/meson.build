sources = files(
  'anchors.c',
  'bores.c',
  'choose-view.c',
  'from-measure.c',
  'lengths.c',
  'levels.c',
  'plan-holes.c',
  'plan-radii.c',
  'plan-sizes.c',
  'plan-steps.c',
  'plan.c',
  'planner.c',
)
