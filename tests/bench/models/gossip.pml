/* The example gossip.vccts on a line of N, where node i starts with i. */
byte gained[N];

#define KNOWN(i) ((i) + gained[i])
#define HEAR(ok, q) if :: (ok) && KNOWN(_pid) > KNOWN(q) -> gained[q] = KNOWN(_pid) - (q) :: else fi
#define SHOUT(left, right) d_step { assert(KNOWN(_pid) < N); HEAR(left && _pid > 0, _pid - 1); HEAR(right && _pid < N - 1, _pid + 1); skip }

active [N] proctype node() {
  do
  :: SHOUT(1, 1)
  :: SHOUT(1, 0)
  :: SHOUT(0, 1)
  :: SHOUT(0, 0)
  od
}
