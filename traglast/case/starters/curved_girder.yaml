# A girder curved in plan. Write quantities with their units: 6.5 m, 30 deg, 45 kNm.
kind: curved_girder
title: New curved girder
arcs:                       # joined tangentially; a positive radius curves to the left, none is straight
  - {radius: 15 m, angle: 20 deg}
section: HEB 300
material: S355

supports:                   # fork holds vertical and twist; there are also sleeve, pin, fixed and custom
  - {at: 0, type: fork}
  - {at: 20 deg, type: fork}

loads:                      # design values; downward is positive, an offset is positive to the right
  - {type: self_weight}
  - {type: distributed, value: 20 kN/m, height: top}
  - {type: point, at: 10 deg, value: 30 kN, offset: 50 mm, height: top}

probes: [10 deg]            # where results are wanted
design: {code: "EN 1993-1-1:2005"}
