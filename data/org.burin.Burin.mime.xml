<?xml version="1.0" encoding="UTF-8"?>
<!-- The formats that shared-mime-info 2.2 lacks. The extension .asc also belongs to PGP and others,
     so only its content identifies a 3D Studio file. STEP is the reverse: IFC and other formats start
     as it does, so only its extension identifies it. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-burin">
    <comment>Burin document</comment>
    <sub-class-of type="text/plain"/>
    <generic-icon name="x-office-drawing"/>
    <glob pattern="*.burin"/>
    <magic priority="60">
      <match type="string" offset="0:3" value="burin-document"/>
    </magic>
  </mime-type>
  <mime-type type="model/x-3ds-asc">
    <comment>3D Studio ASCII scene</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.asc"/>
    <magic priority="60">
      <match type="string" offset="0:256" value="Ambient light color:"/>
      <match type="string" offset="0:256" value="Named object:"/>
    </magic>
  </mime-type>
  <mime-type type="model/x-bezier-patches">
    <comment>Bézier patches</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.bpt"/>
    <glob pattern="*.bez"/>
    <glob pattern="*.bbp"/>
  </mime-type>
  <mime-type type="model/x-ply">
    <comment>PLY mesh</comment>
    <glob pattern="*.ply"/>
  </mime-type>
  <mime-type type="model/x-off">
    <comment>OFF mesh</comment>
    <glob pattern="*.off"/>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
  </mime-type>
  <mime-type type="model/step+zip">
    <comment>Compressed STEP model</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.stpz"/>
  </mime-type>
  <mime-type type="model/vnd.collada+xml">
    <comment>COLLADA scene</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.dae"/>
  </mime-type>
  <mime-type type="model/x-fbx">
    <comment>FBX scene</comment>
    <glob pattern="*.fbx"/>
  </mime-type>
</mime-info>
