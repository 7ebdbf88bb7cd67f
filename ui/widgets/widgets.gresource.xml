<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ramify/Ramify">
    <file>compare/compare-view.ui</file>
    <file>editor/editor.ui</file>
    <file>editor/search-bar.ui</file>
    <file>export/export-dialog.ui</file>
    <file>gallery/gallery.ui</file>
    <file>gtk/help-overlay.ui</file>
    <file>panels/move-list.ui</file>
    <file>panels/process-chooser.ui</file>
    <file>panels/scene-bar.ui</file>
    <file>panels/transport.ui</file>
    <file>panels/tree-pane.ui</file>
    <file>space/space-view.ui</file>
    <file>style.css</file>
    <file>window/run-view.ui</file>
    <file>window/window.ui</file>
  </gresource>
</gresources>
