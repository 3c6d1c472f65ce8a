sources = files(
  'camera-settings.c',
  'camera.c',
  'extent.c',
  'param.c',
  'scene.c',
  'settings-camera.c',
  'settings-curves.c',
  'settings-drawing.c',
  'settings-model.c',
  'settings-picture.c',
  'settings.c',
  'view.c',
)
