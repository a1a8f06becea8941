# Format 1. Every later version must read this file as it stands.
format: 1
brick: ev3
drive: {left: B, right: C, wheel_diameter: 56mm, track: 118mm, counts_per_turn: 360, radius: 9cm}
motion_noise: {form: linear, alpha1: 0.002, alpha2: 0.001, alpha3: 0.0002, alpha4: 0.00001}
sensors:
  - {name: front, kind: ultrasonic, port: 4, x: 5cm, y: 0, angle: 0}
  - {name: side, kind: infrared, port: 3, x: 0, y: 6cm, angle: 90, turret: A}
  - {name: beam, kind: laser, angle: -90, max_range: 30}     # a thin ray; logs only
  - {name: camera, kind: landmark}                           # range and bearing; logs only
  - {name: scan, kind: scanner, beams: 2, first_angle: -45, step: 1.57rad}
  - {name: gyro, kind: gyro, port: 2}
localization: {filter: mcl, particles: 500}
control: {max_speed: 12cm/s}
