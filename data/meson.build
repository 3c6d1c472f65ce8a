subdir('samples')

datadir = get_option('datadir')
model_types = [
  'application/x-burin',
  'image/x-3ds',
  'model/3mf',
  'model/gltf+json',
  'model/gltf-binary',
  'model/iges',
  'model/obj',
  'model/step',
  'model/step+zip',
  'model/stl',
  'model/vnd.collada+xml',
  'model/x-3ds-asc',
  'model/x-bezier-patches',
  'model/x-fbx',
  'model/x-off',
  'model/x-ply',
]
desktop_values = {
  'MIME_TYPES': ';'.join(model_types),
  'BINDIR': get_option('prefix') / get_option('bindir'),
}

desktop_file = i18n.merge_file(
  type: 'desktop',
  input: configure_file(
    input: f'@app_id@.desktop.in',
    output: f'@app_id@.desktop.in',
    configuration: desktop_values,
  ),
  output: f'@app_id@.desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: f'@app_id@.metainfo.xml.in',
  output: f'@app_id@.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

# GNOME runs thumbnailers in a sandbox that holds only /usr. An entry for one elsewhere would fail for
# every model, and take the place of another program's that works.
in_sandbox = (get_option('prefix') / '').startswith('/usr/')
if not in_sandbox
  message('The thumbnailer is not registered, as the prefix is outside /usr; see docs/window.md.')
endif
configure_file(
  input: 'burin.thumbnailer.in',
  output: 'burin.thumbnailer',
  configuration: desktop_values,
  install_dir: datadir / (in_sandbox ? 'thumbnailers' : 'burin'),
)
install_data('burin-thumbnailer', install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
install_data(f'@app_id@.mime.xml', rename: f'@app_id@.xml', install_dir: datadir / 'mime/packages')
install_data(f'icons/@app_id@.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(f'icons/@app_id@-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

manual = []
if find_program('cmark-gfm', required: get_option('manual')).found()
  manual = custom_target(
    output: 'manual',
    command: [find_program('../tools/make-manual'), '@OUTPUT@'],
    build_always_stale: true,
    install: true,
    install_dir: datadir / 'doc/burin',
  )
endif

# Each cache is refreshed only where its tool is installed.
import('gnome').post_install(
  gtk_update_icon_cache: find_program('gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
