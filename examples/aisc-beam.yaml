# A floor beam in feet and kips, braced at its third points, checked to AISC 360-22 under ASCE 7-22's combinations.
kind: beam
title: Floor beam B7 to AISC 360
length: 35 ft
section: W18x55
material: A992
supports:
  - {at: 0, type: fork}
  - {at: 11 ft 8 in, type: brace, twist: fixed}
  - {at: 23 ft 4 in, type: brace, twist: fixed}
  - {at: 35 ft, type: fork}
load_cases: {D: dead, L: live}
combinations: ASCE 7-22
loads:
  - {type: self_weight, case: D}
  - {type: distributed, value: 0.45 kip/ft, height: top, case: D}
  - {type: distributed, value: 0.75 kip/ft, height: top, case: L}
design: {code: AISC 360-22, method: LRFD}
deflection_limit: L/240
live_deflection_limit: L/360
