# The edge beam of a curved balcony: a quarter circle, built in at both ends.
# A closed section carries the torque; a square one cannot buckle sideways.
kind: curved_girder
title: Balcony edge beam
section: SHS 200x200x8
material: S355
arcs:
  - {radius: 4 m, angle: 90 deg}
supports:
  - {at: 0 deg, type: fixed}
  - {at: 90 deg, type: fixed}
load_cases: {G: permanent, Q: residential}
combinations: EN 1990
loads:
  - {type: self_weight, case: G}
  # The deck spans from the wall to the beam, and is deepest at the middle.
  - {type: distributed, value: 0, mid_value: 2.4 kN/m, end_value: 0, case: G}
  - {type: distributed, value: 0, mid_value: 2.4 kN/m, end_value: 0, case: Q}
  # The deck also reaches 0.6 m beyond the beam, where the glass balustrade stands.
  - {type: distributed, value: 2.6 kN/m, offset: 300 mm, case: G}
  - {type: distributed, value: 2.6 kN/m, offset: 300 mm, case: Q}
  - {type: distributed, value: 0.9 kN/m, offset: 600 mm, case: G}
  # People lean on the handrail.
  - {type: distributed_torque, value: 0.7 kNm/m, case: Q}
probes: [0 deg, 45 deg]
design: {code: "EN 1993-1-1:2005"}
deflection_limit: L/300
twist_limit: 1 deg
