<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ramify/Ramify/handout">
    <file>page.css</file>
    <file>page.html</file>
    <file>player.js</file>
  </gresource>
</gresources>
