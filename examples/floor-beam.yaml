# A simply supported floor beam, checked against buckling with Chwalla's reduction and a global safety factor.
kind: beam
title: Floor beam B12
length: 4 m
section: IPE 400
material: S355
supports:
  - {at: 0, type: fork}
  - {at: 4 m, type: fork}
loads:
  - {type: distributed, value: 80 kN/m, height: top}
inelastic: {method: chwalla, required_safety: 1.71}
