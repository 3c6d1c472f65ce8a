sources = files(
  'arrange.c',
  'box-tree.c',
  'bvh.c',
  'chains.c',
  'features.c',
  'pairing.c',
  'shells.c',
  'slivers.c',
  't-junctions.c',
  'topology.c',
  'weld.c',
)
