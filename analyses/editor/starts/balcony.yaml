kind: curved_girder
title: Balcony
section: SHS 200x200x8
material: S355
arcs:
  - {radius: 4 m, angle: 90°}
supports:
  - {type: fixed, at: 0}
  - {type: fixed, at: 90°}
loads:
  - {type: self_weight, case: G}
  - {type: distributed, value: 5 kN/m, offset: 200 mm, height: top, case: G}
  - {type: distributed, value: 5 kN/m, offset: 200 mm, height: top, case: Q}
load_cases: {G: permanent, Q: residential}
combinations: EN 1990
design: {code: "EN 1993-1-1:2005"}
deflection_limit: L/300
