kind: curved_girder
title: Monorail
section: IPE 180
material: S355
arcs:
  - {radius: 3 m, angle: 90°}
supports:
  - {type: fork, at: 0}
  - {type: fork, at: 30°}
  - {type: fork, at: 60°}
  - {type: fork, at: 90°}
loads:
  - {type: self_weight, case: G}
  # Hoist, trolley and load on two axles, with the dynamic factor.
  - {type: wheels, values: [10 kN, 10 kN], spacings: [0.4 m], height: bottom, case: Q}
load_cases: {G: permanent, Q: storage}
combinations:
  - {name: Lifting, limit_state: ultimate, factors: {G: 1.35, Q: 1.35}}
  - {name: Service, limit_state: service, factors: {G: 1, Q: 1}}
design: {code: "EN 1993-1-1:2005"}
deflection_limit: L/600
