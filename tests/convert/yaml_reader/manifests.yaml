# Generated.

on:
  push:
    branches: [main, 3.10]
---
# Source: service.yaml
kind: Service
metadata: &meta
  name: web
  labels: {}
spec:
  selector: *meta
  ports:
    - port: 0x50
      ratio: 1e3
    - - nested
      - YES
--- # the volume
kind: Secret
defaultMode: 0400
data:
  key: !!str 12
  note: |+
    kept

...
