# Maier-Leibnitz's continuous test beam of 1936, with the data that Fritsche gives for it (IABSE Publications 6, B 4).
# At 15 tonnes the hinge under the load has formed, and the supports are taking over.
kind: beam
title: Maier-Leibnitz's test beam
length: 6 m
section: {h: 100, Iy: 453, Wel_y: 90}
material: {E: 2035 tf/cm2, fy: 2.55 tf/cm2, proportional_limit: 1.90 tf/cm2}
supports:
  - {at: 0, type: fork}
  - {at: 2.4 m, type: fork}
  - {at: 3.6 m, type: fork}
  - {at: 6 m, type: fork}
loads:
  - {type: point, at: 3 m, value: 15 tf}
probes: [2.4 m, 3 m]
buckling: false
plastic: {law: fritsche, field_effect: 0.212, plastic_strain: 0.006}
