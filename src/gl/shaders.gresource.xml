<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/burin/Burin">
    <file>shaders/camera.glsl</file>
    <file>shaders/light.glsl</file>
    <file>shaders/line.frag</file>
    <file>shaders/line.vert</file>
    <file>shaders/surface.frag</file>
    <file>shaders/surface.geom</file>
    <file>shaders/surface.vert</file>
  </gresource>
</gresources>
