# A pitched portal on pinned bases, checked to Eurocode 3 with second-order forces.
kind: frame
title: Portal frame, axis 3
notes: Frames stand 6 m apart. Purlins and side rails with fly braces hold the members out of the plane.
material: S355
nodes:
  A: [0, 0]
  B: [0, 5.5 m]
  C: [8 m, 6.7 m]
  D: [16 m, 5.5 m]
  E: [16 m, 0]
members:
  - {id: C1, from: A, to: B, section: IPE 450, restraints: &rail [{at: 3.5 m, type: fork}]}
  - id: R1
    from: B
    to: C
    section: IPE 400
    restraints: &purlins
      - {at: 2 m, type: fork}
      - {at: 4 m, type: brace, height: top}
      - {at: 6 m, type: brace, height: top}
  - {id: R2, from: D, to: C, section: IPE 400, restraints: *purlins}
  - {id: C2, from: E, to: D, section: IPE 450, restraints: *rail}
supports:
  - {node: A, type: pinned}
  - {node: E, type: pinned}
load_cases: {G: permanent, S: snow, W: wind}
combinations: EN 1990
loads:
  - {type: self_weight, case: G}
  - {type: distributed, member: R1, qy: -3 kN/m, height: top, case: G}
  - {type: distributed, member: R2, qy: -3 kN/m, height: top, case: G}
  - {type: distributed, member: R1, qy: -6.5 kN/m, axes: projected, height: top, case: S}
  - {type: distributed, member: R2, qy: -6.5 kN/m, axes: projected, height: top, case: S}
  - {type: distributed, member: C1, qx: 2.7 kN/m, height: top, case: W}
  - {type: distributed, member: C2, qx: 1.2 kN/m, height: bottom, case: W}
design: {code: "EN 1993-1-1:2005"}
