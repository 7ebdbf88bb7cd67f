/* Rover(K) of values.vccts for Spin: the same states and transitions. */
short x, y;

active proctype rove() {
end:
  do
  :: d_step { x = (x + 1) % K }
  :: d_step { x = x + y; y = x - y; x = x - y }
  od
}
