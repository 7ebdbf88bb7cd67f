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
      <range min="0.25" max="4"/>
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
  </schema>
</schemalist>
