/* Server(K) of values.vccts for Spin: the same states and transitions. */
byte sold, owed, stock;

active proctype till() {
end:
  do
  :: d_step { sold = (sold + 1) % K; stock = (stock + K - 1) % K }
  :: d_step { owed = (owed + 1) % K }
  :: d_step { stock = (stock + 1) % K }
  od
}
