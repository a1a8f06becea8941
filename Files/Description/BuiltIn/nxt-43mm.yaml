# An NXT with the 43.2 mm tyres of the NXT 2.0 set (8547), a sonar to the front and a bumper.
# A bare length is metres and a bare angle is degrees; a unit may follow: 56mm, 9cm, 1.57rad.
format: 1
brick: nxt

drive:
  left: B                 # the motors' ports
  right: C
  wheel_diameter: 43.2mm  # printed on the tyre
  track: 118mm            # between the middles of the tyres
  counts_per_turn: 360    # more if the wheels are geared down
  radius: 9cm             # a circle about the middle of the axle that holds the whole robot

# Variances for each radian turned and each metre driven.
motion_noise: {alpha1: 0.001, alpha2: 0.0012, alpha3: 0.00025, alpha4: 0.00004}

# x is forward and y is left of the middle of the axle. Angles are counter-clockwise from forward.
# Each name is a column of the run log.
sensors:
  - {name: front, kind: ultrasonic, port: 4, x: 5cm, y: 0, angle: 0}
  - {name: bumper, kind: touch, port: 1, x: 9cm}
