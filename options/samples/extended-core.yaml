# A 65K 3300 that gives batch programs the whole second bank (handbook II-2.1.3).
# `sysgen check` tests this file, `sysgen build` generates the system, and `sysgen options` lists the options.
name: extended-core

computer:
  model: 3300
  memory: 65K
  variant: extended-core
  floatingPoint: true

# A unit's position is its AUT ordinal. Unit numbers are octal.
aut:
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3447, channel: 1, equipment: 0 }
  - { type: PR, device: 512, channel: 1, equipment: 1 }
  - { type: CP, device: 3446, channel: 1, equipment: 2 }
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 11 }
  - { type: MT, device: 607, channel: 0, equipment: 0, unit: 0, features: [CB, PCL] }
  - { type: MT, device: 607, channel: 0, equipment: 0, unit: 1, features: [CB, PCL] }
