kind: frame
title: Portal
material: S355
nodes:
  A: [0, 0]
  B: [0, 4 m]
  C: [7 m, 4 m]
  D: [7 m, 0]
members:
  - {id: C1, from: A, to: B, section: HEB 200}
  - {id: B1, from: B, to: C, section: IPE 360}
  - {id: C2, from: D, to: C, section: HEB 200}
supports:
  - {type: pinned, node: A}
  - {type: pinned, node: D}
# Design values, with their partial factors.
loads:
  - {type: distributed, member: B1, qy: -15 kN/m, height: top}
  - {type: nodal, node: B, fx: 10 kN}
second_order: true
design: {code: "EN 1993-1-1:2005"}
