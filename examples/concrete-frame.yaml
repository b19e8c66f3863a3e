# A two-storey sway frame of reinforced concrete, after Palotás (1964, section 3).
# Its stability is checked. The strength of concrete sections is not, so the verdict is "unchecked".
kind: frame
title: Two-storey concrete frame
material: C30/37
sections:
  Column 35/35: {shape: rectangle, b: 350 mm, h: 350 mm, bars: [{area: 14.7 cm2, z: 125 mm}, {area: 14.7 cm2, z: -125 mm}]}
  Beam 30/55: {shape: rectangle, b: 300 mm, h: 550 mm, bars: [{area: 12.6 cm2, z: 225 mm}, {area: 12.6 cm2, z: -225 mm}]}
nodes:
  A: [0, 0]
  B: [7 m, 0]
  C: [0, 4.5 m]
  D: [7 m, 4.5 m]
  E: [0, 8.3 m]
  F: [7 m, 8.3 m]
members:
  - {id: C1, from: A, to: C, section: Column 35/35}
  - {id: C2, from: B, to: D, section: Column 35/35}
  - {id: C3, from: C, to: E, section: Column 35/35}
  - {id: C4, from: D, to: F, section: Column 35/35}
  - {id: B1, from: C, to: D, section: Beam 30/55, stiffness_factor: 0.5}  # cracked
  - {id: B2, from: E, to: F, section: Beam 30/55, stiffness_factor: 0.5}
supports:
  - {node: A, type: fixed}
  - {node: B, type: fixed}
loads:
  - {type: self_weight}
  - {type: distributed, member: B1, qy: -38 kN/m}
  - {type: distributed, member: B2, qy: -26 kN/m}
  - {type: nodal, node: E, fx: 9 kN, fy: -320 kN}
  - {type: nodal, node: F, fy: -320 kN}
  - {type: nodal, node: C, fx: 16 kN}
second_order: true
inelastic: {method: tangent_modulus, required_safety: 2.5, creep: 1.5}
