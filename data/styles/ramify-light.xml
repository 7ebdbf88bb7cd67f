<?xml version="1.0" encoding="UTF-8"?>
<!-- Adwaita, with contrast enough for a projector, and outputs in the orange of the picture. -->
<style-scheme id="ramify-light" name="Ramify" version="1.0" parent-scheme="Adwaita">
  <style name="text" foreground="#1c1f26" background="#fcfcfc"/>
  <style name="line-numbers" foreground="#858a94" background="#fcfcfc"/>
  <style name="def:comment" foreground="#636a78"/>
  <style name="def:keyword" foreground="#813d9c" bold="true"/>
  <style name="def:type" foreground="#136f63" bold="true"/>
  <style name="def:special-char" foreground="#b84700"/>
</style-scheme>
