kind: frame
title: Storey frame
material: S355
nodes:
  A: [0, 0]
  B: [6 m, 0]
  C: [0, 3.5 m]
  D: [6 m, 3.5 m]
  E: [0, 7 m]
  F: [6 m, 7 m]
members:
  - {id: C1, from: A, to: C, section: HEB 200}
  - {id: C2, from: B, to: D, section: HEB 200}
  - {id: C3, from: C, to: E, section: HEB 200}
  - {id: C4, from: D, to: F, section: HEB 200}
  - {id: B1, from: C, to: D, section: IPE 360}
  - {id: B2, from: E, to: F, section: IPE 300}
supports:
  - {type: fixed, node: A}
  - {type: fixed, node: B}
# Design values, with their partial factors.
loads:
  - {type: distributed, member: B1, qy: -25 kN/m, height: top}
  - {type: distributed, member: B2, qy: -12 kN/m, height: top}
  - {type: nodal, node: C, fx: 16 kN}
  - {type: nodal, node: E, fx: 8 kN}
second_order: true
design: {code: "EN 1993-1-1:2005"}
