<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/burin/Burin">
    <file>camera-panel.ui</file>
    <file>curves-panel.ui</file>
    <file>export-dialog.ui</file>
    <file>health-panel.ui</file>
    <file>holes-panel.ui</file>
    <file>answer-panel.ui</file>
    <file>questions.ui</file>
    <file>lighting-panel.ui</file>
    <file>lines-panel.ui</file>
    <file>scene-panel.ui</file>
    <file>measure-panel.ui</file>
    <file>menus.ui</file>
    <file>section-panel.ui</file>
    <file>shading-panel.ui</file>
    <file>sheet-page.ui</file>
    <file>sheet-panel.ui</file>
    <file>side-panel.ui</file>
    <file>status-bar.ui</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/burin/Burin/icons/scalable/actions">
    <file alias="burin-align-symbolic.svg">icons/burin-align-symbolic.svg</file>
    <file alias="burin-angle-symbolic.svg">icons/burin-angle-symbolic.svg</file>
    <file alias="burin-camera-symbolic.svg">icons/burin-camera-symbolic.svg</file>
    <file alias="burin-curves-symbolic.svg">icons/burin-curves-symbolic.svg</file>
    <file alias="burin-derived-symbolic.svg">icons/burin-derived-symbolic.svg</file>
    <file alias="burin-detail-symbolic.svg">icons/burin-detail-symbolic.svg</file>
    <file alias="burin-diameter-symbolic.svg">icons/burin-diameter-symbolic.svg</file>
    <file alias="burin-health-symbolic.svg">icons/burin-health-symbolic.svg</file>
    <file alias="burin-holes-symbolic.svg">icons/burin-holes-symbolic.svg</file>
    <file alias="burin-compare-symbolic.svg">icons/burin-compare-symbolic.svg</file>
    <file alias="burin-making-symbolic.svg">icons/burin-making-symbolic.svg</file>
    <file alias="burin-parts-symbolic.svg">icons/burin-parts-symbolic.svg</file>
    <file alias="burin-lighting-symbolic.svg">icons/burin-lighting-symbolic.svg</file>
    <file alias="burin-linear-symbolic.svg">icons/burin-linear-symbolic.svg</file>
    <file alias="burin-lines-symbolic.svg">icons/burin-lines-symbolic.svg</file>
    <file alias="burin-measure-symbolic.svg">icons/burin-measure-symbolic.svg</file>
    <file alias="burin-note-symbolic.svg">icons/burin-note-symbolic.svg</file>
    <file alias="burin-panel-symbolic.svg">icons/burin-panel-symbolic.svg</file>
    <file alias="burin-radius-symbolic.svg">icons/burin-radius-symbolic.svg</file>
    <file alias="burin-scene-symbolic.svg">icons/burin-scene-symbolic.svg</file>
    <file alias="burin-section-symbolic.svg">icons/burin-section-symbolic.svg</file>
    <file alias="burin-select-symbolic.svg">icons/burin-select-symbolic.svg</file>
    <file alias="burin-shading-symbolic.svg">icons/burin-shading-symbolic.svg</file>
    <file alias="burin-sheet-symbolic.svg">icons/burin-sheet-symbolic.svg</file>
    <file alias="burin-symbol-symbolic.svg">icons/burin-symbol-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/burin/Burin/icons/scalable/apps">
    <file alias="org.burin.Burin.svg">../data/icons/org.burin.Burin.svg</file>
  </gresource>
</gresources>
