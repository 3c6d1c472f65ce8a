gtk_dep = dependency('gtk+-3.0', version: '>= 3.24')

app_sources = files(
  'activity.c',
  'application.c',
  'camera-panel.c',
  'canvas-input.c',
  'canvas.c',
  'choice-labels.c',
  'chooser.c',
  'controls.c',
  'curves-panel.c',
  'export-dialog.c',
  'export-preview.c',
  'field.c',
  'gizmo.c',
  'history.c',
  'image-button.c',
  'light-handles.c',
  'lighting-panel.c',
  'loaded.c',
  'message-bar.c',
  'navigation.c',
  'numbers.c',
  'options.c',
  'places.c',
  'record-fields.c',
  'screen.c',
  'session.c',
  'shortcuts.c',
  'side-panel.c',
  'status-bar.c',
  'theme.c',
  'viewpoint.c',
  'welcome.c',
  'widgets.c',
  'window-files.c',
  'window-memory.c',
  'window-parts.c',
  'window-view.c',
  'window-watch.c',
  'window.c',
  'worker.c',
)

# Linked whole, or the resources, which nothing calls, would be left out. The tests link it too.
app_dep = declare_dependency(
  link_whole: static_library('app', app_sources, resources, dependencies: [core_dep, gtk_dep]),
  dependencies: [core_dep, gtk_dep],
)

burin = executable('burin', 'main.c', dependencies: app_dep, install: true)
