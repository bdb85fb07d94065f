# A 3300 whose printer and tapes are each on two channels (handbook table III-10-2).
# `sysgen check` tests this file, `sysgen build` generates the system, and `sysgen options` lists the options.
name: dual-channel

computer:
  model: 3300
  memory: 32K
  variant: standard
  floatingPoint: true

# A unit's position is its AUT ordinal. Unit numbers are octal.
aut:
  - { type: DP, device: 853, channel: 0, equipment: 4, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3248, channel: 1, equipment: 3 }
  - { type: PR, device: 501, channel: [0, 1], equipment: 5 }
  - { type: CP, device: 3245, channel: 1, equipment: 4 }
  - { type: DP, device: 853, channel: 0, equipment: 4, unit: 11 }
  - { type: DP, device: 853, channel: 0, equipment: 4, unit: 12 }
  - { type: DP, device: 853, channel: 0, equipment: 4, unit: 13 }
  - { type: MT, device: 607, channel: [2, 3], equipment: 4, unit: 3, features: [CB, PCL] }
  - { type: MT, device: 607, channel: [2, 3], equipment: 4, unit: 2, features: [CB, PCL] }
  - { type: MT, device: 607, channel: [2, 3], equipment: 4, unit: 1, features: [CB, PCL] }
  - { type: MT, device: 607, channel: [2, 3], equipment: 4, unit: 0, features: [CB, PCL] }
