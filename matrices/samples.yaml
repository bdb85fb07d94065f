# The sample sites, whose images the CI workflow publishes.
sites:
  - ../options/samples/841.yaml
  - ../options/samples/863-drum.yaml
  - ../options/samples/default.yaml
  - ../options/samples/dual-channel.yaml
  - ../options/samples/extended-core.yaml
  - ../options/samples/memory-protect.yaml
  - ../options/samples/punchless-16k.yaml
  - ../options/samples/sample-853.yaml
  - ../options/samples/sample-854.yaml
