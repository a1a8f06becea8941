# An EV3 with the infrared sensor and the bumper of the Home set.
# The Home set's own tyres are 43.2 mm across. If you use them, change wheel_diameter below, or take ev3-home-43mm.
# A bare length is metres and a bare angle is degrees; a unit may follow: 56mm, 9cm, 1.57rad.
format: 1
brick: ev3

drive:
  left: B                 # the motors' ports
  right: C
  wheel_diameter: 56mm    # printed on the tyre
  track: 118mm            # between the middles of the tyres
  counts_per_turn: 360    # more if the wheels are geared down
  radius: 9cm             # a circle about the middle of the axle that holds the whole robot

# Variances for each radian turned and each metre driven.
motion_noise: {alpha1: 0.003, alpha2: 0.002, alpha3: 0.00025, alpha4: 0.00004}

# x is forward and y is left of the middle of the axle. Angles are counter-clockwise from forward.
# Each name is a column of the run log.
sensors:
  - {name: side, kind: infrared, port: 4, x: 4cm, y: 4cm, angle: 45}    # sees the wall on the left, and corners ahead
  - {name: bumper, kind: touch, port: 1, x: 9cm}
