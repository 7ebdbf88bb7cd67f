<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ramify/Ramify">
    <file alias="language-specs/aut.lang">languages/aut.lang</file>
    <file alias="language-specs/ccs.lang">languages/ccs.lang</file>
    <file alias="language-specs/cwb-nc.lang">languages/cwb-nc.lang</file>
    <file alias="language-specs/pseuco.lang">languages/pseuco.lang</file>
    <file alias="language-specs/timbuk.lang">languages/timbuk.lang</file>
    <file alias="language-specs/vccts.lang">languages/vccts.lang</file>
    <file alias="icons/scalable/apps/org.ramify.Ramify.svg">org.ramify.Ramify.svg</file>
    <file>examples/alternating-bit.vccts</file>
    <file>examples/barbs.vccts</file>
    <file>examples/buffer.vccts</file>
    <file>examples/choice.ccs</file>
    <file>examples/coffee.ccs</file>
    <file>examples/deadlock.ccs</file>
    <file>examples/crystal.vccts</file>
    <file>examples/divide-and-conquer.vccts</file>
    <file>examples/division.vccts</file>
    <file>examples/expansion-law.vccts</file>
    <file>examples/hidden-terminal.vccts</file>
    <file>examples/inheritance.vccts</file>
    <file>examples/local-connections.vccts</file>
    <file>examples/noisy-channel.vccts</file>
    <file>examples/peterson.vccts</file>
    <file>examples/flooding.vccts</file>
    <file>examples/election.vccts</file>
    <file>examples/echo.vccts</file>
    <file>examples/exercises.vccts</file>
    <file>lectures/the-paper.ramify</file>
    <file>examples/gossip.vccts</file>
    <file>examples/routing.vccts</file>
    <file>examples/search.vccts</file>
    <file>examples/philosophers.vccts</file>
    <file>examples/post-office.ccs</file>
    <file>examples/scheduler.vccts</file>
    <file>examples/server.vccts</file>
    <file>examples/simultaneous.vccts</file>
    <file>examples/tree-counterexample.vccts</file>
    <file>examples/true-formulas.timbuk</file>
    <file>examples/two-reactions.vccts</file>
  </gresource>
</gresources>
