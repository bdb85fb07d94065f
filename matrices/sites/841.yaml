# Two 841s, the latest tapes, two train printers, and the typewriter last.
name: "841"
aut:
  - { type: DP, device: 841, channel: 2, equipment: 0, unit: 10 }
  - { type: MT, device: 657, channel: 0, equipment: 0, unit: 0 }
  - { type: CR, device: 3649, channel: 1, equipment: 0 }
  - { type: PR, device: 580, channel: [1, 3], equipment: 1 }
  - { type: CP, device: 3644, channel: 1, equipment: 2 }
  - { type: DP, device: 841, channel: 2, equipment: 0, unit: 11 }
  - { type: PR, device: 512, channel: 3, equipment: 5 }
  - { type: CR, device: 3447, channel: 3, equipment: 4 }
  - { type: MT, device: 659, channel: 0, equipment: 0, unit: 1 }
  - { type: TY }
