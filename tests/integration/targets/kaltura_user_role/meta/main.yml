---
dependencies:
  - setup_sandbox
