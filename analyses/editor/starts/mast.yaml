kind: beam
title: Mast, drawn lying with its foot at the left
length: 8 m
section: HEA 240
material: S355
supports:
  - {type: fixed, at: 0}
loads:
  - {type: compression, value: 25 kN, case: G}
  - {type: distributed, value: 0.6 kN/m, height: top, case: W}
  - {type: point, value: 3 kN, at: 8 m, height: top, case: W}
load_cases: {G: permanent, W: wind}
combinations: EN 1990
design: {code: "EN 1993-1-1:2005"}
deflection_limit: 80 mm
