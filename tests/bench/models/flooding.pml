/* The example flooding.vccts on a W by H grid, asserting that no route is shorter than the distance. */
#define N (W * H)
byte phase[N], parent[N], hops[N]; /* phase: asleep, ready, done */

#define HEAR(ok, q) if :: (ok) && phase[q] == 0 -> phase[q] = 1; parent[q] = _pid; hops[q] = hops[_pid] + 1 :: else fi

active [N] proctype node() {
end:
  do
  :: d_step {
       phase[_pid] == 1 || (_pid == 0 && phase[0] == 0) ->
       phase[_pid] = 2;
       assert(hops[_pid] >= _pid / H + _pid % H && parent[_pid] < N); /* Spin drops what is never read */
       HEAR(_pid >= H, _pid - H);
       HEAR(_pid < N - H, _pid + H);
       HEAR(_pid % H > 0, _pid - 1);
       HEAR(_pid % H < H - 1, _pid + 1);
       skip
     }
  od
}
