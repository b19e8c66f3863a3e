# A simply supported beam without lateral restraint in its span, checked to Eurocode 3 under EN 1990's combinations.
kind: beam
title: Floor beam B3 to Eurocode 3
length: 5.7 m
section: IPE 330
material: S275
supports:
  - {at: 0, type: fork}
  - {at: 5.7 m, type: fork}
load_cases: {G: permanent, Q: office}
combinations: EN 1990
loads:
  - {type: self_weight, case: G}
  - {type: distributed, value: 9 kN/m, height: top, case: G}
  - {type: distributed, value: 6.25 kN/m, height: top, case: Q}
design: {code: "EN 1993-1-1:2005", annex: recommended, method: rolled}
deflection_limit: L/250
