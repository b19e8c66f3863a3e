# A plane frame: x to the right, y up. Write quantities with their units; bare coordinates are in m.
kind: frame
title: New portal frame
material: S355

nodes:
  A: [0, 0]
  B: [0, 4]
  C: [7, 4]
  D: [7, 0]

members:                    # add hinges: [start, end] to release an end
  - {id: left, from: A, to: B, section: HEB 200}
  - {id: beam, from: B, to: C, section: IPE 360}
  - {id: right, from: D, to: C, section: HEB 200}

supports:                   # fixed, pinned or roller
  - {node: A, type: pinned}
  - {node: D, type: pinned}

loads:                      # design values, in global directions: gravity is negative
  - {type: distributed, member: beam, qy: -15 kN/m, height: top}
  - {type: nodal, node: B, fx: 10 kN}

second_order: true
design: {code: "EN 1993-1-1:2005"}
