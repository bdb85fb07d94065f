# A 3100 with floating point, two 854s and four 604 tapes (handbook table III-10-1).
# `sysgen check` tests this file, `sysgen build` generates the system, and `sysgen options` lists the options.
name: sample-854

computer:
  model: 3100
  memory: 32K
  variant: standard
  floatingPoint: true

# A unit's position is its AUT ordinal. Unit numbers are octal.
aut:
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3248, channel: 1, equipment: 0 }
  - { type: PR, device: 501, channel: 1, equipment: 1 }
  - { type: CP, device: 3446, channel: 0, equipment: 1 }
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 11 }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 0, features: [CB, PCL] }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 1, features: [CB, PCL] }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 2, features: [CB, PCL] }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 3, features: [CB, PCL] }

options:
  NOCH: 4 # one channel more than the units need
