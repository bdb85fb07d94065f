# A few seconds' worth: the three disc types against the three variants.
sites: [sites/853.yaml, sites/854.yaml, sites/841.yaml]
strategy: full
axes:
  computer:
    - { variant: standard, memory: 16K, floatingPoint: false }
    - { variant: memory-protect, memory: 32K }
    - { variant: extended-core, memory: 65K }
