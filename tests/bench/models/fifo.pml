/* Fifo(N) of values.vccts for Spin: the same states and transitions. */
chan q = [N] of { byte };

active proctype hold() {
end:
  do
  :: q!0
  :: q!1
  :: q!2
  :: q!3
  :: q?_
  od
}
