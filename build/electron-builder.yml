appId: org.tiltwise.app
directories:
  buildResources: build
  output: release
artifactName: tiltwise-${version}-${arch}.${ext}
icon: build/icon.png
npmRebuild: false
publish: null
# The default AppImage runtime needs FUSE 2, and always switches Chromium's sandbox off.
toolsets:
  appimage: 1.0.3
# Linux matches the window to its icon by this name.
extraMetadata:
  desktopName: tiltwise-app.desktop

# Every package but those that load their own WASM is bundled into dist/.
files:
  - dist/**
  - resources/samples/**
  - resources/licences/**
  - LICENSE
  - '!node_modules/!(clipper2-wasm|manifold-3d|occt-import-js){,/**}'
  - '!node_modules/occt-import-js/{test,examples,tools,occt-import-js}{,/**}'

# Worker threads cannot read the archive. package.json tells Node that the worker is an ES module.
asarUnpack:
  - package.json
  - dist/*.js
  - resources/samples/**
  - node_modules/clipper2-wasm/**
  - node_modules/manifold-3d/**
  - node_modules/occt-import-js/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  category: Graphics;3DGraphics;Engineering
  maintainer: Tiltwise
  # The npm package's command is called "tiltwise".
  executableName: tiltwise-app
  syncDesktopName: true
  # "Alternate" offers Tiltwise under Open With on a Mac, and leaves the user's slicer as the default.
  fileAssociations: &associations
    - { ext: stl, name: STL model, mimeType: model/stl, role: Viewer, rank: Alternate }
    - { ext: 3mf, name: 3MF model, mimeType: model/3mf, role: Viewer, rank: Alternate }
    - { ext: obj, name: OBJ model, mimeType: model/obj, role: Viewer, rank: Alternate }
    - { ext: step, name: STEP model, mimeType: model/step, role: Viewer, rank: Alternate }
    - { ext: stp, name: STEP model, mimeType: model/step, role: Viewer, rank: Alternate }
    - { ext: pts, name: PTS layer contours, mimeType: application/x-pts-contours, role: Viewer, rank: Alternate }
    - { ext: gcode, name: G-code, mimeType: text/x.gcode, role: Viewer, rank: Alternate }
mac:
  target: dmg
  category: public.app-category.graphics-design
  fileAssociations: *associations
# No fileAssociations here: they would make Tiltwise the default program. installer.nsh adds it to Open With.
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  include: build/installer.nsh
