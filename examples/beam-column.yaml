# A pinned wall column under roof load and wind, held sideways at mid-height, checked by 6.3.3 with annex B.
kind: beam
title: Wall column C2
length: 7 m
section: HEA 220
material: S355
supports:
  - {at: 0, type: fork}
  - {at: 3.5 m, type: brace, twist: fixed}
  - {at: 7 m, type: fork}
load_cases: {G: permanent, S: snow, W: wind}
combinations: EN 1990
loads:
  - {type: compression, value: 260 kN, case: G}
  - {type: compression, value: 140 kN, case: S}
  - {type: distributed, value: 6 kN/m, height: top, case: W}
design: {code: "EN 1993-1-1:2005", annex: recommended, method: rolled}
deflection_limit: L/200
