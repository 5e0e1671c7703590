---
namespace: mediaops
name: kaltura
version: 1.3.0
description: Restricted, proven access to a Kaltura account for vendors and teams, through application tokens.
readme: README.md
authors:
  - mediaops.kaltura contributors
license:
  - GPL-3.0-or-later
tags:
  - kaltura
  - security
  - application
  - video
# Galaxy requires this key. Set it to the address that the collection is published from.
repository: https://example.com/mediaops/kaltura
dependencies: {}
build_ignore:
  - ".*"
  - "*.pem"
  - "*.tar.gz"
  - Makefile
  - bench
  - build
  - credentials
  - "*/credentials"
  - playbooks/collections
  - pyproject.toml
  - requirements-*.txt
  - tests
