# A beam on two supports. Write quantities with their units: 6.5 m, 20 ft, 45 kNm.
kind: beam
title: New beam
length: 6 m
section: IPE 360            # a catalog name, or {shape: i, h: 400, b: 180, tw: 8, tf: 14}
material: S355

supports:                   # fork holds vertical, lateral and twist; there are also pin, brace, fixed and custom
  - {at: 0, type: fork}
  - {at: 6 m, type: fork}

load_cases: {G: permanent, Q: office}
combinations: EN 1990

loads:                      # downward is positive; height says where on the section a load acts
  - {type: self_weight, case: G}
  - {type: distributed, value: 8 kN/m, height: top, case: G}
  - {type: point, at: 3 m, value: 20 kN, height: top, case: Q}

design: {code: "EN 1993-1-1:2005", annex: recommended}
deflection_limit: L/250

# Or a global safety factor against inelastic buckling:
# inelastic: {method: chwalla, required_safety: 1.71}
