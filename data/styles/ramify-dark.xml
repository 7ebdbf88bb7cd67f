<?xml version="1.0" encoding="UTF-8"?>
<!-- The dark counterpart of ramify-light.xml. -->
<style-scheme id="ramify-dark" name="Ramify Dark" version="1.0" parent-scheme="Adwaita-dark">
  <style name="text" foreground="#e6e8ec" background="#1e1e1e"/>
  <style name="line-numbers" foreground="#7d8390" background="#1e1e1e"/>
  <style name="def:comment" foreground="#a0a7b4"/>
  <style name="def:keyword" foreground="#dc8add" bold="true"/>
  <style name="def:number" foreground="#b8bcf5"/>
  <style name="def:special-char" foreground="#ffa361"/>
</style-scheme>
