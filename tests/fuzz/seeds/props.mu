prop p = AG (<-a, 'b>tt \/ not [[t]]ff)
prop q = max X = E(p U A(p W X)) /\ EF p
