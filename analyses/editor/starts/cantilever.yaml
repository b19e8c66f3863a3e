kind: beam
title: Cantilever
length: 3 m
section: IPE 300
material: S355
supports:
  - {type: fixed, at: 0}
loads:
  - {type: self_weight, case: G}
  - {type: distributed, value: 4 kN/m, height: top, case: G}
  - {type: point, value: 10 kN, at: 3 m, height: top, case: Q}
load_cases: {G: permanent, Q: office}
combinations: EN 1990
design: {code: "EN 1993-1-1:2005"}
deflection_limit: 20 mm
