# A runway for a 3.2 t hoist: a straight, a quarter turn to the left, and a straight, hung from the roof.
kind: curved_girder
title: Monorail M1
section: IPE 270
material: S355
arcs:
  - {length: 4 m}
  - {radius: 3 m, angle: 90 deg}
  - {length: 4 m}
supports:
  - {at: 0, type: fork}
  - {at: 4 m, type: fork}
  - {at: 6.356 m, type: fork}
  - {at: 8.712 m, type: fork}
  - {at: 12.712 m, type: fork}
load_cases: {G: permanent, Q: storage}
combinations:
  - {name: Lifting, limit_state: ultimate, factors: {G: 1.35, Q: 1.35}}
  - {name: Service, limit_state: service, factors: {G: 1, Q: 1}}
show_combination: Lifting
loads:
  - {type: self_weight, case: G}
  # Hoist, trolley and load on two axles, with the dynamic factor.
  - {type: wheels, values: [21 kN, 21 kN], spacings: [0.4 m], from: 0.2 m, to: 12.5 m, height: bottom, case: Q}
influence_lines:
  - {quantity: bimoment, at: 5.2 m}
  - {quantity: reaction, at: 6.356 m}
probes: [2 m, 5.2 m]
design: {code: "EN 1993-1-1:2005"}
deflection_limit: L/600
twist_limit: 1 deg
