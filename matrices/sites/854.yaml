# Two 854s and a drum, fast tapes, a train printer beside a drum printer, and two readers.
name: "854"
aut:
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3447, channel: 1, equipment: 0, features: [ASCII] }
  - { type: PR, device: 512, channel: 1, equipment: 1 }
  - { type: CP, device: 3446, channel: 1, equipment: 2 }
  - { type: DP, device: 854, channel: 2, equipment: 0, unit: 11 }
  - { type: PR, device: 501, channel: 3, equipment: 5 }
  - { type: CR, device: 3649, channel: 3, equipment: 4 }
  - { type: DR, device: 863, channel: 4, equipment: 1, unit: 0 }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 0, features: [CB, PCL] }
  - { type: MT, device: 604, channel: 0, equipment: 0, unit: 1, features: [CB, PCL] }
  - { type: MT, device: 607, channel: 0, equipment: 0, unit: 2, features: [CB, PCL] }
