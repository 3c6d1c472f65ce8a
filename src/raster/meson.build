sources = files(
  'ambient-occlusion.c',
  'attributes.c',
  'bins.c',
  'caps-fill.c',
  'caps.c',
  'clip.c',
  'clusters.c',
  'dashes-measure.c',
  'dashes.c',
  'depth-test.c',
  'environment.c',
  'frame-geometry.c',
  'ground.c',
  'ink.c',
  'kernels.c',
  'lighting.c',
  'line-probe.c',
  'lines-limit.c',
  'lines.c',
  'outlines.c',
  'patch-fill.c',
  'patch-overlay.c',
  'placed.c',
  'renderer.c',
  'rounding.c',
  'shadows.c',
  'stage.c',
  'strips.c',
  'texture.c',
  'tile-draw.c',
  'tile.c',
  'trace.c',
  'transform.c',
  'wireframe.c',
)

kernel_sources = files(
  'kernels/compose.c',
  'kernels/facets.c',
  'kernels/occlusion.c',
  'kernels/patch-fill.c',
  'kernels/project.c',
  'kernels/row.c',
  'kernels/shade.c',
  'kernels/table.c',
  'kernels/triangles.c',
)
kernel_sets = {'base': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  kernel_sets += {'avx2': avx2, 'avx512': avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']}
endif
foreach set, flags : kernel_sets
  kernel_library = static_library(
    f'kernels-@set@',
    kernel_sources,
    c_args: [flags, f'-DBURIN_KERNEL_SET=@set@'],
    dependencies: core_dep,
    pic: true,
  )
  needs += declare_dependency(link_with: kernel_library)
endforeach
