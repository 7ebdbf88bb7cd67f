/* The example routing.vccts on a W by H grid, asserting that no router knows too short a distance. */
#define N (W * H)
bit loud[N];
byte known[N]; /* N less the distance, so that all start at 0 */

#define HEAR(ok, q) if :: (ok) && known[_pid] > known[q] + 1 -> known[q] = known[_pid] - 1; loud[q] = 1 :: else fi

active [N] proctype router() {
end:
  do
  :: d_step {
       loud[_pid] || (_pid == 0 && known[0] == 0) ->
       known[0] = N;
       loud[_pid] = 0;
       assert(N - known[_pid] >= _pid / H + _pid % H);
       HEAR(_pid >= H, _pid - H);
       HEAR(_pid < N - H, _pid + H);
       HEAR(_pid % H > 0, _pid - 1);
       HEAR(_pid % H < H - 1, _pid + 1);
       skip
     }
  od
}
