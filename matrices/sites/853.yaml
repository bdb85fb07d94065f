# Two 853s on a dual-access controller, slow tapes and drum printers.
name: "853"
aut:
  - { type: DP, device: 853, channel: [2, 3], equipment: 0, unit: 10 }
  - { type: TY }
  - { type: CR, device: 3248, channel: 1, equipment: 0 }
  - { type: PR, device: 501, channel: 1, equipment: 1 }
  - { type: CP, device: 3245, channel: 1, equipment: 2 }
  - { type: DP, device: 853, channel: [2, 3], equipment: 0, unit: 11 }
  - { type: PR, device: 505, channel: 0, equipment: 5 }
  - { type: MT, device: 603, channel: 0, equipment: 0, unit: 0 }
  - { type: MT, device: 603, channel: 0, equipment: 0, unit: 1 }
