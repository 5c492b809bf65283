# Three free helical stages, rated to ISO 6336.
mechanism: custom
parts:
  first:
    mechanism: gear-pair
    module: {series: iso54, from: 1.25, to: 6}
    z1: 15..30
    z2: 50..140
    helix_angle: 8..20
    shift1: {from: 0, to: 0.6, step: 0.1}
    shift2: {from: -0.4, to: 0.4, step: 0.1}
    face_width: {from: 16, to: 110, step: 2}
    material: 18CrNiMo7-6
    K_A: 1.25
    peak_factor: 2.5
    torque: 49.4
    speed: 1450
  second:
    mechanism: gear-pair
    module: {series: iso54, from: 1.25, to: 6}
    z1: 15..30
    z2: 50..140
    helix_angle: 8..20
    shift1: {from: 0, to: 0.6, step: 0.1}
    shift2: {from: -0.4, to: 0.4, step: 0.1}
    face_width: {from: 16, to: 110, step: 2}
    material: 18CrNiMo7-6
    K_A: 1.25
    peak_factor: 2.5
    torque: first.output_torque
    speed: first.output_speed
  third:
    mechanism: gear-pair
    module: {series: iso54, from: 1.25, to: 6}
    z1: 15..30
    z2: 50..140
    helix_angle: 8..20
    shift1: {from: 0, to: 0.6, step: 0.1}
    shift2: {from: -0.4, to: 0.4, step: 0.1}
    face_width: {from: 16, to: 110, step: 2}
    material: 18CrNiMo7-6
    K_A: 1.25
    peak_factor: 2.5
    torque: second.output_torque
    speed: second.output_speed
define:
  ratio: first.ratio_abs * second.ratio_abs * third.ratio_abs
  mass: {formula: first.installed_mass + second.installed_mass + third.installed_mass, unit: kg}
constraints:
  ratio: {target: 63, tolerance: 2%}
objectives:
  mass: minimize
