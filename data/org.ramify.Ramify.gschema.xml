<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.ramify.Ramify" path="/org/ramify/Ramify/">
    <key name="style" type="s">
      <choices><choice value="system"/><choice value="light"/><choice value="dark"/></choices>
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="high-contrast" type="b">
      <default>false</default>
      <summary>High contrast, even where the system does not ask for it</summary>
    </key>
    <key name="traces" type="b">
      <default>true</default>
      <summary>Keep ghost parents and the reasons of edges after a step</summary>
    </key>
    <key name="phases" type="b">
      <default>false</default>
      <summary>While presenting, stop after each phase of a step</summary>
    </key>
    <key name="speed" type="d">
      <range min="0.25" max="64"/>
      <default>1</default>
      <summary>The speed of animations</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>The size of a new window</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of recent files, latest first</summary>
    </key>
    <!-- The export dialog, as it was last left. -->
    <key name="export-format" type="s">
      <choices><choice value="svg"/><choice value="pdf"/><choice value="png"/>
        <choice value="tex"/><choice value="dot"/><choice value="html"/></choices>
      <default>'svg'</default>
      <summary>The format of an export</summary>
    </key>
    <key name="export-figure" type="s">
      <choices><choice value="state"/><choice value="step"/><choice value="strip"/>
        <choice value="lineage"/><choice value="animation"/><choice value="sequence"/>
        <choice value="derivation"/><choice value="plot"/></choices>
      <default>'state'</default>
      <summary>What an export shows</summary>
    </key>
    <key name="export-size" type="s">
      <choices><choice value="natural"/><choice value="column"/><choice value="page"/>
        <choice value="slide"/><choice value="other"/></choices>
      <default>'natural'</default>
      <summary>What an export is fitted to</summary>
    </key>
    <key name="export-terms" type="s">
      <choices><choice value="short"/><choice value="full"/><choice value="names"/>
        <choice value="calls"/></choices>
      <default>'short'</default>
      <summary>How much of each term an export shows</summary>
    </key>
    <key name="export-theme" type="s">
      <choices><choice value="light"/><choice value="dark"/><choice value="contrast"/>
        <choice value="contrast-dark"/><choice value="grey"/></choices>
      <default>'light'</default>
      <summary>The colours of an export</summary>
    </key>
    <key name="export-width" type="d">
      <range min="2" max="500"/>
      <default>12.2</default>
      <summary>The other width, in centimetres</summary>
    </key>
    <key name="export-min-type" type="d">
      <range min="1" max="72"/>
      <default>7</default>
      <summary>The smallest type at that width, in points</summary>
    </key>
    <key name="export-scale" type="d">
      <range min="0.1" max="64"/>
      <default>2</default>
      <summary>The pixels of a PNG to a point</summary>
    </key>
    <key name="export-budget" type="d">
      <range min="1" max="64"/>
      <default>2</default>
      <summary>The most megabytes that a hand-out may take</summary>
    </key>
    <key name="export-legend" type="b">
      <default>false</default>
      <summary>An export has a legend</summary>
    </key>
    <key name="export-transparent" type="b">
      <default>false</default>
      <summary>An export has no background</summary>
    </key>
    <key name="export-outlines" type="b">
      <default>false</default>
      <summary>An SVG has its text as outlines</summary>
    </key>
    <key name="export-fragment" type="b">
      <default>false</default>
      <summary>TikZ is a fragment to include</summary>
    </key>
  </schema>
</schemalist>
