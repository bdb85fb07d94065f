# A 3500 with its library on an 841 multiple disk drive, a 580 printer and nine-track tapes.
# `sysgen check` tests this file, `sysgen build` generates the system, and `sysgen options` lists the options.
name: "841"

computer:
  model: 3500
  memory: 32K
  variant: standard
  floatingPoint: true

# A unit's position is its AUT ordinal. Unit numbers are octal.
aut:
  - { type: DP, device: 841, channel: 4, equipment: 1, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3447, channel: 1, equipment: 0 }
  - { type: PR, device: 580, channel: 2, equipment: 0 }
  - { type: CP, device: 3644, channel: 1, equipment: 1 }
  - { type: DP, device: 841, channel: 4, equipment: 1, unit: 11 }
  - { type: MT, device: 659, channel: 0, equipment: 0, unit: 0, features: [CB, PCL] }
  - { type: MT, device: 659, channel: 0, equipment: 0, unit: 1, features: [CB, PCL] }
