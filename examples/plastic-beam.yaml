# A two-span beam under a slab, checked against plastic collapse with a global safety factor.
kind: beam
title: Two-span beam, plastic design
length: 15 m
section: IPE 330
material: S235
supports:
  - {at: 0, type: fork}
  - {at: 8 m, type: fork}
  - {at: 15 m, type: fork}
continuous_restraints:
  - {height: top, lateral: fixed, twist: 20}
loads:
  - {type: distributed, value: 17 kN/m, height: top}
plastic: {law: fibre, required_safety: 1.7}
