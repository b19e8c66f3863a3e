kind: beam
title: Simple beam
length: 6 m
section: IPE 360
material: S355
supports:
  - {type: fork, at: 0}
  - {type: fork, at: 6 m}
loads:
  - {type: self_weight, case: G}
  - {type: distributed, value: 8 kN/m, height: top, case: G}
  - {type: distributed, value: 6 kN/m, height: top, case: Q}
load_cases: {G: permanent, Q: office}
combinations: EN 1990
design: {code: "EN 1993-1-1:2005"}
deflection_limit: L/250
